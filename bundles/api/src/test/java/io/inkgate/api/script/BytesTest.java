package io.inkgate.api.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BytesTest {
  @Property(seed = "6")
  void whatIsPrintedReadsBack(@ForAll byte[] bytes) {
    assertThat(Bytes.parse(Bytes.copyOf(bytes).toString()).toArray()).isEqualTo(bytes);
  }

  @Test
  void hexIsReadAsVendorsWriteIt() {
    assertThat(Bytes.parse(" 0x17, 0XA,170b 3")).isEqualTo(Bytes.of(0x17, 0x0A, 0x17, 0x0B, 3));
    assertThatThrownBy(() -> Bytes.parse("17 123")).hasMessageContaining("'123'");
  }
}
