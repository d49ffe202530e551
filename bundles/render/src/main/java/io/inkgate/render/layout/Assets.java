package io.inkgate.render.layout;

import io.inkgate.render.draw.Fonts;
import io.inkgate.render.draw.Icons;
import io.inkgate.render.input.Folder;
import io.inkgate.render.picture.Pictures;

/** What layouts draw with. */
public record Assets(Fonts fonts, Icons icons, Pictures pictures, Folder images) {}
