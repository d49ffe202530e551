package io.inkgate.core.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inkgate.api.InkgateException;
import io.inkgate.api.content.Content;
import io.inkgate.api.content.ShowOptions;
import io.inkgate.api.frame.Frame;
import io.inkgate.api.frame.Ink;
import io.inkgate.api.frame.Palette;
import io.inkgate.core.care.History;
import io.inkgate.core.care.Moment;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoresTest {
  private static final Frame FRAME =
      Frame.of(3, 2, Palette.of(Ink.YELLOW), new byte[] {0, 1, 2, 2, 1, 0});
  private static final Content LABEL = Content.label("price", Map.of("name", "Käse"));
  private static final ShowOptions OPTIONS =
      ShowOptions.DEFAULTS.withDither(ShowOptions.Dither.ATKINSON).withNow(true);
  private static final Moment THEN =
      new Moment("boot", Duration.ofSeconds(90), Instant.parse("2030-01-01T00:00:00Z"));
  private static final GlassStore.Saved GLASS =
      new GlassStore.Saved(
          "tag",
          "spidev0.0",
          0x1234ABCD,
          1,
          new History(
              Optional.of(FRAME),
              2,
              Optional.of(THEN),
              Optional.of(THEN.plus(Duration.ofSeconds(5)))));

  @TempDir Path folder;

  /** The files are as release 1.0.0 wrote them. Never regenerate them. */
  @Test
  void formatOneStillOpens() {
    Path fixtures = Path.of("src/test/resources/state-format-1");
    ContentStore store = new ContentStore(fixtures);
    ContentStore.Saved saved = store.load().orElseThrow();
    assertThat(saved.frame()).contains(FRAME);
    assertThat(saved.options()).isEqualTo(OPTIONS);
    assertThat(store.source(saved)).contains(LABEL);
    assertThat(new GlassStore(fixtures).load()).contains(GLASS);
  }

  @Property(seed = "3")
  void anyFrameSurvivesEncoding(
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll @IntRange(min = 1, max = 9) int height,
      @ForAll @IntRange(max = 5) int colours,
      @ForAll Random random)
      throws IOException {
    Palette palette =
        Palette.of(
            Arrays.copyOf(
                new Ink[] {Ink.RED, Ink.YELLOW, Ink.GREEN, Ink.BLUE, Ink.ORANGE}, colours));
    byte[] pixels = new byte[width * height];
    for (int n = 0; n < pixels.length; n++) {
      pixels[n] = (byte) random.nextInt(palette.size());
    }
    Frame frame = Frame.of(width, height, palette, pixels);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Encoding.writeFrame(new DataOutputStream(bytes), frame);
    assertThat(
            Encoding.readFrame(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()))))
        .isEqualTo(frame);
  }

  @Test
  void everyTruncationAndEveryFlippedByteIsReported() throws IOException {
    new ContentStore(folder).save(LABEL, OPTIONS, Optional.of(FRAME));
    Path file = folder.resolve("content");
    byte[] whole = Files.readAllBytes(file);
    for (int at = 0; at < whole.length; at++) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 0x41;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
        Files.write(file, damaged);
        ContentStore store = new ContentStore(folder);
        assertThatThrownBy(() -> store.source(store.load().orElseThrow()))
            .isInstanceOf(InkgateException.class)
            .hasMessageContainingAll(file.toString(), "damaged");
      }
    }
  }

  @Test
  void equalContentIsNotWrittenAgain() throws IOException {
    ContentStore store = new ContentStore(folder);
    store.save(LABEL, OPTIONS, Optional.of(FRAME));
    Files.delete(folder.resolve("content"));
    store.save(LABEL, OPTIONS, Optional.of(FRAME));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFailedSaveKeepsTheOldContentButNotTheOldHistory() throws IOException {
    new ContentStore(folder).save(LABEL, OPTIONS, Optional.of(FRAME));
    new GlassStore(folder).save(GLASS);
    Files.createDirectories(folder.resolve(".content.new/in-the-way"));
    Files.createDirectories(folder.resolve(".glass.new/in-the-way"));

    assertThatThrownBy(
            () -> new ContentStore(folder).save(Content.blank(), OPTIONS, Optional.empty()))
        .hasMessageContaining("Cannot save");
    assertThatThrownBy(() -> new GlassStore(folder).save(GLASS))
        .hasMessageContaining("Cannot save");
    assertThat(new ContentStore(folder).load().orElseThrow().frame()).contains(FRAME);
    assertThat(new GlassStore(folder).load()).isEmpty();
  }
}
