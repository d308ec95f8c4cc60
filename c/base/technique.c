#include "base/technique.h"

#include <string.h>

static _Thread_local TechniqueSet switched_off;

Technique technique_named(const char *name) {
#define TECHNIQUE_NAME(id, text, help) text,
  static const char *const names[] = {TECHNIQUES(TECHNIQUE_NAME)};
  int i = 0;
  while (i < TECHNIQUE_COUNT && strcmp(names[i], name) != 0)
    i++;
  return (Technique)i;
}

void techniques_disable(TechniqueSet disabled) { switched_off = disabled; }

bool technique_enabled(Technique technique) { return !(switched_off >> technique & 1U); }
