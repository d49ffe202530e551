package io.inkgate.core.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.inkgate.api.InkgateException;
import io.inkgate.api.content.Content;
import io.inkgate.api.content.ShowOptions;
import io.inkgate.api.frame.Frame;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The newest content that a display accepted: its frame, so that a restart renders nothing, and its
 * source, so that it can be drawn again for another rotation or panel.
 */
public final class ContentStore {
  /**
   * All but the source, which may be large.
   *
   * @param frame absent if the content came while it could not be rendered
   */
  public record Saved(
      Content.Kind kind,
      Map<String, String> fields,
      ShowOptions options,
      Optional<Frame> frame,
      int sourceChecksum) {}

  private final StateFile file;
  private @Nullable Saved saved;

  public ContentStore(Path folder) {
    this.file = new StateFile(folder, "content");
  }

  /**
   * What was saved, if anything.
   *
   * @throws InkgateException if the file is damaged
   */
  public synchronized Optional<Saved> load() {
    try {
      saved = file.read(ContentStore::decode).orElse(null);
      return Optional.ofNullable(saved);
    } catch (IOException e) {
      throw InkgateException.fault(file.damaged(e));
    }
  }

  /**
   * Saves content, unless it is saved already.
   *
   * @throws InkgateException if the disk refuses; what was saved before stays
   */
  public synchronized Saved save(Content content, ShowOptions options, Optional<Frame> frame) {
    Saved next =
        new Saved(
            content.kind(), content.fields(), options, frame, StateFile.checksum(content.bytes()));
    // Without frames to compare, a checksum is too weak to call two sources the same.
    if (saved != null && frame.isPresent() && next.equals(saved)) {
      return saved;
    }
    try {
      file.write(out -> encode(out, next), content.bytes());
    } catch (IOException e) {
      throw InkgateException.fault(file.unwritable(e));
    }
    saved = next;
    return next;
  }

  /**
   * The content that was saved as {@code wanted}; nothing if newer content has taken its place.
   *
   * @throws InkgateException if the file is damaged
   */
  public synchronized Optional<Content> source(Saved wanted) {
    if (!wanted.equals(saved)) {
      return Optional.empty();
    }
    try {
      byte[] bytes = file.attachment();
      if (StateFile.checksum(ByteBuffer.wrap(bytes)) != wanted.sourceChecksum()) {
        throw new IOException("the checksum of its source is wrong");
      }
      return Optional.of(
          switch (wanted.kind()) {
            case FILE -> Content.of(bytes);
            case TEXT -> Content.text(new String(bytes, UTF_8));
            case LABEL -> Content.label(new String(bytes, UTF_8), wanted.fields());
            case TEST_CARD -> Content.testCard();
            case BLANK -> Content.blank();
          });
    } catch (IOException e) {
      saved = null;
      throw InkgateException.fault(file.damaged(e));
    }
  }

  public synchronized void discard() {
    saved = null;
    file.discard();
  }

  private static void encode(DataOutputStream out, Saved saved) throws IOException {
    Encoding.writeText(out, saved.kind().name());
    Encoding.writeMap(out, saved.fields());
    Encoding.writeMap(out, saved.options().toMap());
    Encoding.writeOptional(out, saved.frame(), Encoding::writeFrame);
    out.writeInt(saved.sourceChecksum());
  }

  private static Saved decode(DataInputStream in) throws IOException {
    return new Saved(
        Content.Kind.valueOf(Encoding.readText(in)),
        Encoding.readMap(in),
        ShowOptions.parse(Encoding.readMap(in)),
        Encoding.readOptional(in, Encoding::readFrame),
        in.readInt());
  }
}
