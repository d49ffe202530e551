package io.inkgate.core.state;

import io.inkgate.api.content.Content;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * A file that is replaced whole or not at all, and whose damage shows. It holds a magic number, the
 * format version, the length of a record, the record, its CRC-32, and then an optional attachment.
 */
final class StateFile {
  static final int FORMAT = 1;

  private static final int MAGIC = 0x494E4B47; // INKG
  private static final int FRAMING_BYTES = 16;
  private static final int CHUNK_BYTES = 64 * 1024;

  interface Encoder {
    void writeTo(DataOutputStream out) throws IOException;
  }

  interface Decoder<T> {
    T readFrom(DataInputStream in) throws IOException;
  }

  private final Path path;

  StateFile(Path folder, String name) {
    this.path = folder.resolve(name);
  }

  void write(Encoder encoder, ByteBuffer attachment) throws IOException {
    ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    encoder.writeTo(new DataOutputStream(encoded));
    byte[] record = encoded.toByteArray();
    ByteBuffer head = ByteBuffer.allocate(FRAMING_BYTES + record.length);
    head.putInt(MAGIC).putInt(FORMAT).putInt(record.length).put(record);
    head.putInt(checksum(ByteBuffer.wrap(record))).flip();
    AtomicFiles.replace(path, head, attachment);
  }

  /** The record, or nothing if there is no file. */
  <T> Optional<T> read(Decoder<T> decoder) throws IOException {
    try (DataInputStream in = open()) {
      return Optional.of(
          decoder.readFrom(new DataInputStream(new ByteArrayInputStream(record(in)))));
    } catch (NoSuchFileException absent) {
      return Optional.empty();
    } catch (EOFException e) {
      throw new IOException("it is cut short", e);
    } catch (RuntimeException e) {
      throw new IOException("its content makes no sense", e);
    }
  }

  byte[] attachment() throws IOException {
    try (DataInputStream in = open()) {
      record(in);
      return in.readNBytes(Content.MAX_BYTES);
    }
  }

  private DataInputStream open() throws IOException {
    return new DataInputStream(new BufferedInputStream(Files.newInputStream(path), CHUNK_BYTES));
  }

  private static byte[] record(DataInputStream in) throws IOException {
    if (in.readInt() != MAGIC) {
      throw new IOException("it is not a state file");
    }
    int format = in.readInt();
    if (format != FORMAT) {
      throw new IOException("it has format " + format + ", which this release cannot read");
    }
    byte[] record = in.readNBytes(Math.max(0, in.readInt()));
    if (in.readInt() != checksum(ByteBuffer.wrap(record))) {
      throw new IOException("its checksum is wrong");
    }
    return record;
  }

  static int checksum(ByteBuffer bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  /** Deletes the file if it can: that still works on a full disk. */
  void discard() {
    AtomicFiles.discard(path);
  }

  String damaged(IOException cause) {
    return "The saved state in "
        + path
        + " is damaged and was ignored: "
        + AtomicFiles.reason(cause)
        + ".";
  }

  String unwritable(IOException cause) {
    return "Cannot save "
        + path
        + ": "
        + AtomicFiles.reason(cause)
        + ". Free some space or mend the folder's permissions, or a restart will lose the content.";
  }
}
