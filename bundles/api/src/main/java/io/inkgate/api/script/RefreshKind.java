package io.inkgate.api.script;

/** How the glass is changed. */
public enum RefreshKind {
  /** Every pixel is driven, which clears ghosts. */
  FULL,
  /** Only the changed pixels, or a window around them, are driven. */
  PARTIAL
}
