#include "cli/options.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_COUNT = 1000000 };

/* The parts of a list, without the blanks round them. */
static Strings split(const char *list, char separator) {
  Strings parts = {0};
  do {
    list += strspn(list, " \t");
    const char *end = strchrnul(list, separator);
    const char *last = end;
    while (last > list && strchr(" \t", last[-1]))
      last--;
    PUSH(parts, str_copy(list, (size_t)(last - list)));
    list = end;
  } while (*list++);
  return parts;
}

#define STORE(name)                                                                                \
  static const char *name(const Option *option __attribute__((unused)),                            \
                          const char *argument __attribute__((unused)), void *field)

STORE(store_switch) {
  *(bool *)field = true;
  return NULL;
}

STORE(store_text) {
  *(const char **)field = argument;
  return *argument ? NULL : "a value";
}

STORE(store_another) {
  PUSH(*(Strings *)field, argument);
  return *argument ? NULL : "a value";
}

STORE(store_choice) {
  const Strings choices = split(option->argument, '|');
  for (int i = 0; i < choices.len; i++)
    if (strcmp(choices.at[i], argument) == 0) {
      *(unsigned *)field = (unsigned)i + 1;
      return NULL;
    }
  return str_format("one of %s", option->argument);
}

STORE(store_count) {
  char *end = NULL;
  const long count = strtol(argument, &end, 10);
  if (end == argument || *end || count < 0 || count > LARGEST_COUNT)
    return str_format("a whole number from 0 to %d", LARGEST_COUNT);
  *(int *)field = (int)count;
  return NULL;
}

STORE(store_seconds) {
  char *end = NULL;
  const double seconds = strtod(argument, &end);
  *(double *)field = seconds;
  return !*end && seconds > 0 && seconds <= LARGEST_COUNT
             ? NULL
             : str_format("a number of seconds above 0 and up to %d", LARGEST_COUNT);
}

STORE(store_techniques) {
  const Strings names = split(argument, ',');
  EACH (name, names) {
    const Technique technique = technique_named(*name);
    if (technique == TECHNIQUE_COUNT)
      return "techniques that --help lists";
    *(TechniqueSet *)field |= (TechniqueSet)1 << technique;
  }
  return NULL;
}

STORE(store_bindings) {
  Bindings *bindings = field;
  const Strings pairs = split(argument, ',');
  EACH (pair, pairs) {
    const Strings sides = split(*pair, '=');
    Binding binding = {.name = sides.at[0]};
    if (sides.len != 2 || !*binding.name || !num_parse(sides.at[1], &binding.value))
      return "integer values as in x=10,y=-3";
    EACH (earlier, *bindings) {
      if (strcmp(earlier->name, binding.name) == 0)
        return "one value for each name";
    }
    PUSH(*bindings, binding);
  }
  return NULL;
}

#define IN(field) offsetof(Options, field)

const Option OPTIONS[] = {
    {"Answers", "json", 0, NULL, store_switch, IN(json),
     "print one JSON object a line, for each file or C function"},
    {NULL, "competition", 0, NULL, store_switch, IN(competition),
     "begin with WORST_CASE(?,O(n^K)) or MAYBE, as the Termination and Complexity Competition "
     "asks"},
    {NULL, "assume", 0, "CONDITION", store_text, IN(assume),
     "bound only the inputs that satisfy a condition such as 'y >= 1 && n <= m'"},
    {NULL, "at", 0, "NAME=VALUE,...", store_bindings, IN(at), "evaluate the bound at these inputs"},
    {NULL, "explain", 0, NULL, store_switch, IN(explain),
     "print the argument for the bound, loop by loop"},
    {NULL, "check", 0, NULL, store_switch, IN(check),
     "run the program on sampled inputs, and exit with 3 if a run exceeds the bound"},
    {NULL, "report", 0, "FILE", store_text, IN(report),
     "write one HTML page with the source, the graphs, the proof and a plot of runs"},
    {NULL, "max-degree", 0, "K", store_count, IN(max_degree),
     "exit with 1 unless a bound of degree at most K is proved that needs no more than --assume"},
    {NULL, "stats", 0, NULL, store_switch, IN(stats), "show the time and work of each pass"},

    {"Exports", "emit", 0, "clp|ces|koat|dot", store_choice, IN(emit),
     "write the system instead: as a CLP(Z) module, as cost equations for CoFloCo and PUBS, as "
     "rules, or as a Graphviz graph"},
    {NULL, "stage", 0, "input|unfolded|nested", store_choice, IN(stage),
     "which system --emit and --toplevel take; nested by default"},
    {NULL, "output", 'o', "FILE", store_text, IN(output),
     "where --emit writes; standard output by default"},
    {NULL, "toplevel", 0, NULL, store_switch, IN(toplevel),
     "analyse, then open the Prolog toplevel with the cost predicates loaded"},

    {"C programs", "function", 0, "NAME", store_text, IN(function), "analyse only this function"},
    {NULL, NULL, 'I', "FOLDER", store_another, IN(includes), "look for headers in this folder"},
    {NULL, NULL, 'D', "NAME[=VALUE]", store_another, IN(defines), "define a macro"},
    {NULL, "cost", 0, "loops|tick", store_choice, IN(cost),
     "count loop iterations and recursive calls (the default), or the arguments of tick(n)"},

    {"Resources", "timeout", 0, "SECONDS", store_seconds, IN(timeout),
     "limit the wall-clock time for each file, and print the best sound answer so far"},
    {NULL, "jobs", 'j', "N", store_count, IN(jobs),
     "analyse N files at a time; 1 by default, and 0 stands for one on each processor"},
    {NULL, "disable", 0, "TECHNIQUE,...", store_techniques, IN(disabled),
     "switch techniques off, to see what they win"},

    {"About", "help", 'h', NULL, store_switch, IN(help), "show the options"},
    {NULL, "version", 0, NULL, store_switch, IN(version), "show the version"},
    {NULL, "describe", 0, "man|bash", store_choice, IN(describe),
     "write the manual page, or the completion script for bash"},
};
const int OPTION_COUNT = sizeof OPTIONS / sizeof *OPTIONS;

/* What getopt_long returns for a row. */
static int option_code(int row) { return OPTIONS[row].letter ? OPTIONS[row].letter : 256 + row; }

static const Option *option_of_code(int code) {
  for (int row = 0; row < OPTION_COUNT; row++)
    if (option_code(row) == code)
      return &OPTIONS[row];
  return NULL;
}

static const char *spelling(const Option *option) {
  return option->name ? str_format("--%s", option->name) : str_format("-%c", option->letter);
}

/* Why getopt_long refused the word. */
static const char *refusal(const char *word) {
  const Option *option = option_of_code(optopt);
  if (!option)
    return str_format("unknown option '%s'", optopt ? str_format("-%c", optopt) : word);
  if (option->argument)
    return str_format("%s needs an argument: %s", spelling(option), option->argument);
  return str_format("%s takes no argument", spelling(option));
}

static const char *read_words(int argc, char **argv, Options *options) {
  struct option *names = NEW_ARRAY(struct option, OPTION_COUNT + 1);
  Text letters = {0};
  text_add(&letters, "-:");
  for (int row = 0, count = 0; row < OPTION_COUNT; row++) {
    const Option *option = &OPTIONS[row];
    if (option->name)
      names[count++] = (struct option){option->name, !!option->argument, NULL, option_code(row)};
    if (option->letter)
      text_printf(&letters, "%c%s", option->letter, option->argument ? ":" : "");
  }
  for (int code; (code = getopt_long(argc, argv, text_string(&letters), names, NULL)) != -1;) {
    if (code == 1) {
      PUSH(options->paths, optarg);
      continue;
    }
    const Option *option = option_of_code(code);
    if (!option)
      return refusal(argv[optind - 1]);
    const char *expected = option->store(option, optarg, (char *)options + option->field);
    if (expected)
      return str_format("%s expects %s, not '%s'", spelling(option), expected, optarg);
  }
  while (optind < argc)
    PUSH(options->paths, argv[optind++]);
  return NULL;
}

/* The option that puts something else in the place of an answer, or null. */
static const char *replacement(const Options *options) {
  return options->emit ? "--emit" : options->toplevel ? "--toplevel" : NULL;
}

/* An option that shapes an answer, or null. */
static const char *answer_option(const Options *options) {
  if (options->json)
    return "--json";
  if (options->competition)
    return "--competition";
  if (options->at.len)
    return "--at";
  if (options->explain)
    return "--explain";
  if (options->check)
    return "--check";
  if (options->report)
    return "--report";
  return options->max_degree != NO_MAX_DEGREE ? "--max-degree" : NULL;
}

static const char *conflict(const Options *options) {
  if (options->json && options->competition)
    return "--json cannot be combined with --competition";
  if (options->emit && options->toplevel)
    return "--emit cannot be combined with --toplevel";
  if (replacement(options) && answer_option(options))
    return str_format("%s cannot be combined with %s", replacement(options),
                      answer_option(options));
  if (options->stage && !replacement(options))
    return "--stage needs --emit or --toplevel";
  if (options->output && !options->emit)
    return "--output needs --emit";
  return options->paths.len ? NULL : "no input: name a file, a folder, or - for standard input";
}

const char *options_parse(int argc, char **argv, Options *options) {
  *options = (Options){.max_degree = NO_MAX_DEGREE, .jobs = 1};
  const char *problem = read_words(argc, argv, options);
  if (problem || options->help || options->version || options->describe)
    return problem;
  return conflict(options);
}

const char *options_single_use(const Options *options) {
  return options->report ? "--report" : replacement(options);
}
