// Fields of a struct are inputs, under their names in the source.
// expect: O(n^2)
// at: image->width=4,image->height=3 = 15
struct image {
  int width, height;
  const unsigned char *pixels;
};

long brightness(const struct image *image) {
  long sum = 0;
  for (int row = 0; row < image->height; row++)
    for (int column = 0; column < image->width; column++)
      sum += image->pixels[row * image->width + column];
  return sum;
}
