package io.inkgate.core.state;

import io.inkgate.api.InkgateException;
import io.inkgate.core.care.History;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;

/** The history of a display's glass, kept across restarts. */
public final class GlassStore {
  /**
   * A history, and the glass that it is of.
   *
   * @param address where the panel was plugged in
   * @param drive a checksum of how it was driven
   * @param unfinished how many refreshes in a row were begun and not seen to end
   */
  public record Saved(String panel, String address, int drive, int unfinished, History history) {}

  private final StateFile file;

  public GlassStore(Path folder) {
    this.file = new StateFile(folder, "glass");
  }

  /**
   * What was saved, if anything.
   *
   * @throws InkgateException if the file is damaged
   */
  public Optional<Saved> load() {
    try {
      return file.read(GlassStore::decode);
    } catch (IOException e) {
      throw InkgateException.fault(file.damaged(e));
    }
  }

  /**
   * Saves a history.
   *
   * @throws InkgateException if the disk refuses; the old history, now untrue, is then deleted
   */
  public void save(Saved saved) {
    try {
      file.write(out -> encode(out, saved), ByteBuffer.allocate(0));
    } catch (IOException e) {
      file.discard();
      throw InkgateException.fault(file.unwritable(e));
    }
  }

  public void discard() {
    file.discard();
  }

  private static void encode(DataOutputStream out, Saved saved) throws IOException {
    History history = saved.history();
    Encoding.writeText(out, saved.panel());
    Encoding.writeText(out, saved.address());
    out.writeInt(saved.drive());
    out.writeInt(saved.unfinished());
    Encoding.writeOptional(out, history.glass(), Encoding::writeFrame);
    out.writeInt(history.partials());
    Encoding.writeOptional(out, history.lastFull(), Encoding::writeMoment);
    Encoding.writeOptional(out, history.lastRefresh(), Encoding::writeMoment);
  }

  private static Saved decode(DataInputStream in) throws IOException {
    return new Saved(
        Encoding.readText(in),
        Encoding.readText(in),
        in.readInt(),
        in.readInt(),
        new History(
            Encoding.readOptional(in, Encoding::readFrame),
            in.readInt(),
            Encoding.readOptional(in, Encoding::readMoment),
            Encoding.readOptional(in, Encoding::readMoment)));
  }
}
