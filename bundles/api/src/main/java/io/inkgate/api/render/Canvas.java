package io.inkgate.api.render;

import io.inkgate.api.frame.Palette;

/**
 * What content is drawn for: a display, the way up that content is given.
 *
 * @param display the display's name
 */
public record Canvas(String display, int width, int height, Palette palette) {}
