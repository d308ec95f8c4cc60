/* Cost over the size of the inputs. The line joins the bound's values at the inputs of the longest
 * runs, so each point of it belongs to the dot below it. */
#include "report/html.h"

#include <math.h>

enum { WIDTH = 480, HEIGHT = 280, LEFT = 58, RIGHT = 14, TOP = 30, BOTTOM = 38 };
enum { TICKS = 5, LINEAR_RATIO = 30, WIDEST_BITS = 1000, SHOWN_INPUTS = 8 };

typedef struct {
  bool logarithmic; /* positions are then log10(1 + value) */
  double end, step;
} Axis;

static double real(Num value) {
  NumView storage;
  return num_bits(value) > WIDEST_BITS ? ldexp(1, WIDEST_BITS)
                                       : mpz_get_d(num_view(value, &storage));
}

/* Ticks are whole numbers, at 1, 2 or 5 times a power of ten. */
static Axis axis_to(double largest, bool logarithmic) {
  const double end = fmax(logarithmic ? log10(1 + largest) : largest, 1);
  const double power = pow(10, floor(log10(fmax(end / TICKS, 1)))), rough = end / TICKS / power;
  const double step = power * (rough <= 1 ? 1 : rough <= 2 ? 2 : rough <= 5 ? 5 : 10);
  return (Axis){logarithmic, end * 1.04, step};
}

static double share(Axis axis, Num value) {
  return (axis.logarithmic ? log10(1 + real(value)) : real(value)) / axis.end;
}

static double x_at(double part) { return LEFT + part * (WIDTH - LEFT - RIGHT); }
static double y_at(double part) { return HEIGHT - BOTTOM - part * (HEIGHT - TOP - BOTTOM); }

static const char *tick_label(Axis axis, double position) {
  return str_format("%g", axis.logarithmic && position > 0 ? pow(10, position) : position);
}

static void add_axes(Text *page, Axis x, Axis y) {
  for (int i = 0; i * y.step <= y.end; i++) {
    const double height = y_at(i * y.step / y.end);
    text_printf(page,
                "<path class=grid d='M%d %.1fH%d'/><text x=%d y=%.1f text-anchor=end>%s</text>\n",
                LEFT, height, WIDTH - RIGHT, LEFT - 6, height + 4, tick_label(y, i * y.step));
  }
  for (int i = 0; i * x.step <= x.end; i++)
    text_printf(page, "<text x=%.1f y=%d text-anchor=middle>%s</text>\n", x_at(i * x.step / x.end),
                HEIGHT - BOTTOM + 16, tick_label(x, i * x.step));
  text_printf(page,
              "<text x=%.0f y=%d text-anchor=middle>largest absolute value of an input</text>\n"
              "<text x=0 y=14>cost%s</text>\n",
              x_at(0.5), HEIGHT - 4, y.logarithmic ? ", log scale" : "");
}

static void add_legend(Text *page, bool has_bound, bool has_cut) {
  if (has_cut)
    text_add(page,
             "<circle class='run cut' cx=416 cy=10 r='3.5'/><text x=426 y=14>cut off</text>\n");
  if (has_bound)
    text_add(page, "<path class=bound d='M112 10h20'/><text x=138 y=14>bound</text>\n");
  text_add(page, "<circle class=run cx=196 cy=10 r='3.5'/><text x=206 y=14>longest runs</text>\n"
                 "<circle class=other cx=310 cy=10 r='2.5'/><text x=320 y=14>other runs</text>\n");
}

static void add_dots(Text *page, Samples samples, bool longest, Axis x, Axis y, Strings names) {
  EACH (sample, samples)
    text_printf(
        page,
        "<circle class='%s%s' cx=%.1f cy=%.1f r=%s><title>%s: cost %s%s%s%s</title></circle>\n",
        longest ? "run" : "other", sample->ended ? "" : " cut", x_at(share(x, sample->size)),
        y_at(share(y, sample->cost)), longest ? "3.5" : "2.5",
        html_escape(sample_inputs(sample, names, SHOWN_INPUTS)), sample->ended ? "" : "at least ",
        sample_number(sample->cost), sample->has_bound ? ", bound " : "",
        sample->has_bound ? sample_number(sample->bound) : "");
}

void html_plot(Text *page, const Check *check, Strings names) {
  double size = 0, cost = 0, bound = -1;
  bool has_cut = false;
  EACH (sample, check->samples) {
    size = fmax(size, real(sample->size));
    cost = fmax(cost, real(sample->cost));
    has_cut = has_cut || !sample->ended;
  }
  EACH (sample, check->longest)
    bound = sample->has_bound ? fmax(bound, real(sample->bound)) : bound;
  const Axis x = axis_to(size, false);
  const Axis y = axis_to(fmax(cost, bound), bound > LINEAR_RATIO * fmax(cost, 1));
  text_printf(page,
              "<svg class=plot viewBox='0 0 %d %d' role=img aria-label='The bound and the "
              "sampled runs'>\n",
              WIDTH, HEIGHT);
  add_axes(page, x, y);
  add_legend(page, bound >= 0, has_cut);
  add_dots(page, check->samples, false, x, y, names);
  text_add(page, "<polyline class=bound points='");
  EACH (sample, check->longest)
    if (sample->has_bound)
      text_printf(page, "%.1f,%.1f ", x_at(share(x, sample->size)), y_at(share(y, sample->bound)));
  text_add(page, "'/>\n");
  add_dots(page, check->longest, true, x, y, names);
  text_add(page, "</svg>\n");
}
