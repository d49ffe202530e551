package io.inkgate.api.frame;

/**
 * A colour that glass can show.
 *
 * @param name lower case, as panel files write it
 * @param rgb the nominal colour, {@code 0xRRGGBB}: a pixel of exactly this colour is this ink
 */
public record Ink(String name, int rgb) {
  public static final Ink WHITE = new Ink("white", 0xFFFFFF);
  public static final Ink BLACK = new Ink("black", 0x000000);
  public static final Ink RED = new Ink("red", 0xFF0000);
  public static final Ink YELLOW = new Ink("yellow", 0xFFFF00);
  public static final Ink GREEN = new Ink("green", 0x00FF00);
  public static final Ink BLUE = new Ink("blue", 0x0000FF);
  public static final Ink ORANGE = new Ink("orange", 0xFF8000);
  public static final Ink LIGHT_GREY = new Ink("light-grey", 0xAAAAAA);
  public static final Ink DARK_GREY = new Ink("dark-grey", 0x555555);
}
