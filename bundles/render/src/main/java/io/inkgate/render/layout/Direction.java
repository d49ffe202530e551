package io.inkgate.render.layout;

/** Which way a bar fills, or a row of icons runs. */
enum Direction {
  RIGHT(1, 0),
  LEFT(-1, 0),
  UP(0, -1),
  DOWN(0, 1);

  final int across;
  final int down;

  Direction(int across, int down) {
    this.across = across;
    this.down = down;
  }
}
