#include "cli/help.h"

#include "cli/options.h"

#include <string.h>

enum { HELP_COLUMN = 28, LINE_WIDTH = 80 };

typedef struct {
  const char *term, *meaning;
} Entry;

static const char SYNOPSIS[] = "[OPTIONS] FILE|FOLDER|- ...";
static const char PURPOSE[] =
    "Proves a closed-form upper bound on the steps of an integer program. Reads transition systems "
    "(.koat, .ari), C (.c), LLVM IR (.ll, .bc) and cost relations (.pl). A folder stands for all "
    "such files below it, and - for standard input.";

#define TECHNIQUE_ENTRY(id, name, help) {name, help},
static const Entry TECHNIQUE_ENTRIES[] = {TECHNIQUES(TECHNIQUE_ENTRY){NULL, NULL}};

static const Entry EXIT_ENTRIES[] = {{"0", "the analysis ran, whatever it found"},
                                     {"1", "the bound that --max-degree asks for was not proved"},
                                     {"2", "a usage or input error"},
                                     {"3", "an internal error, or an export that was cut short"},
                                     {NULL, NULL}};

/* "-o, --output FILE". */
static const char *usage_of(const Option *option) {
  Text text = {0};
  if (option->letter)
    text_printf(&text, "-%c%s", option->letter, option->name ? ", " : "");
  if (option->name)
    text_printf(&text, "--%s", option->name);
  if (option->argument)
    text_printf(&text, " %s", option->argument);
  return text_string(&text);
}

/* How one kind of document writes its parts. */
typedef struct {
  void (*heading)(Text *text, const char *title);
  void (*entry)(Text *text, Entry entry);
} Style;

static void add_section(Text *text, Style style, const char *title, const Entry *entries) {
  style.heading(text, title);
  for (; entries->term; entries++)
    style.entry(text, *entries);
}

static void add_reference(Text *text, Style style) {
  for (const Option *option = OPTIONS; option < OPTIONS + OPTION_COUNT; option++) {
    if (option->group)
      style.heading(text, option->group);
    style.entry(text, (Entry){usage_of(option), option->help});
  }
  add_section(text, style, "Techniques", TECHNIQUE_ENTRIES);
  add_section(text, style, "Exit status", EXIT_ENTRIES);
}

/* Fills lines from column `indent` on, where the first one already stands. */
static void add_wrapped(Text *text, const char *words, int indent) {
  for (int column = indent; *words; words += strspn(words, " ")) {
    const int length = (int)strcspn(words, " ");
    if (column > indent && column + 1 + length > LINE_WIDTH) {
      text_printf(text, "\n%*s", indent, "");
      column = indent;
    }
    const int gap = column > indent;
    text_printf(text, "%*s%.*s", gap, "", length, words);
    column += gap + length;
    words += length;
  }
  text_add(text, "\n");
}

static void plain_heading(Text *text, const char *title) { text_printf(text, "\n%s:\n", title); }

static void plain_entry(Text *text, Entry entry) {
  const int room = HELP_COLUMN - 2 - (int)strlen(entry.term);
  text_printf(text, "  %s%s%*s", entry.term, room < 2 ? "\n" : "", room < 2 ? HELP_COLUMN : room,
              "");
  add_wrapped(text, entry.meaning, HELP_COLUMN);
}

const char *help_text(void) {
  Text text = {0};
  text_printf(&text, "Usage: " PROGRAM_NAME " %s\n\n", SYNOPSIS);
  add_wrapped(&text, PURPOSE, 0);
  add_reference(&text, (Style){plain_heading, plain_entry});
  return text_string(&text);
}

/* The words with the characters that roff would turn into typographic ones kept as they are. */
static const char *roff(const char *words) {
  Text text = {0};
  for (; *words; words++)
    text_add(&text, *words == '-'    ? "\\-"
                    : *words == '\'' ? "\\(aq"
                    : *words == '^'  ? "\\(ha"
                                     : str_copy(words, 1));
  return text_string(&text);
}

static void roff_heading(Text *text, const char *title) { text_printf(text, ".SS %s\n", title); }

static void roff_entry(Text *text, Entry entry) {
  text_printf(text, ".TP\n\\fB%s\\fR\n%s\n", roff(entry.term), roff(entry.meaning));
}

const char *help_manual_page(void) {
  Text text = {0};
  const char *name = roff(PROGRAM_NAME);
  text_printf(&text, ".TH MAXCORE\\-CLP 1 \"\" \"%s " MAXCORE_VERSION "\"\n", name);
  text_printf(&text, ".SH NAME\n%s \\- bound the running time of an integer program\n", name);
  text_printf(&text, ".SH SYNOPSIS\n.B %s\n%s\n", name, roff(SYNOPSIS));
  text_printf(&text, ".SH DESCRIPTION\n%s\n", roff(PURPOSE));
  text_add(&text, ".PP\nAt every input that satisfies its precondition, a bound is at least the "
                  "cost of every run. In a class such as O(n), n is the largest absolute value of "
                  "an input.\n.SH OPTIONS\n");
  add_reference(&text, (Style){roff_heading, roff_entry});
  text_printf(&text,
              ".SH SEE ALSO\n.BR swipl (1),\n.BR clang (1),\nand the manual in share/doc/%s "
              "under the installation's prefix.\n",
              name);
  return text_string(&text);
}

/* The arguments of compgen that offer the values of an option's argument. */
static const char *completions_of(const char *argument) {
  if (strcmp(argument, "FILE") == 0)
    return "-f";
  if (strcmp(argument, "FOLDER") == 0)
    return "-d";
  Text words = {0};
  if (strstr(argument, "TECHNIQUE"))
    for (const Entry *entry = TECHNIQUE_ENTRIES; entry->term; entry++)
      text_printf(&words, "%s ", entry->term);
  else if (strchr(argument, '|'))
    for (; *argument; argument++)
      text_add_bytes(&words, *argument == '|' ? " " : argument, 1);
  return str_format("-W '%s'", text_string(&words));
}

const char *help_bash_completion(void) {
  Text cases = {0};
  Text names = {0};
  for (const Option *option = OPTIONS; option < OPTIONS + OPTION_COUNT; option++) {
    const char *letter = option->letter ? str_format("-%c", option->letter) : "";
    const char *name = option->name ? str_format("--%s", option->name) : "";
    text_printf(&names, "%s ", *name ? name : letter);
    if (option->argument)
      text_printf(&cases, "    %s%s%s) offer=(%s) ;;\n", letter, *letter && *name ? "|" : "", name,
                  completions_of(option->argument));
  }
  return str_format("# Completion for " PROGRAM_NAME ".\n"
                    "_maxcore_clp() {\n"
                    "  local offer=(-f)\n"
                    "  [[ $2 == -* ]] && offer=(-W '%s')\n"
                    "  case $3 in\n%s  esac\n"
                    "  mapfile -t COMPREPLY < <(compgen \"${offer[@]}\" -- \"$2\")\n"
                    "}\n"
                    "complete -o filenames -F _maxcore_clp " PROGRAM_NAME "\n",
                    text_string(&names), text_string(&cases));
}
