#include "engine/image.h"

#include <SWI-Prolog.h>
#include <stdio.h>
#include <string.h>

__asm__(".pushsection .rodata.maxcore_image, \"a\"\n"
        "state_begin: .incbin \"state.zip\"\n"
        "state_end:\n"
        "files_begin: .incbin \"files.bin\"\n"
        ".byte 0\n"
        ".popsection");

#define IMAGE_SYMBOL extern __attribute__((visibility("hidden"))) const
IMAGE_SYMBOL unsigned char state_begin[], state_end[];
IMAGE_SYMBOL char files_begin[];

const char *image_file(const char *name) {
  for (const char *entry = files_begin; *entry;) {
    const char *text = entry + strlen(entry) + 1;
    if (!strcmp(entry, name))
      return text;
    entry = text + strlen(text) + 1;
  }
  return NULL;
}

const unsigned char *image_state(size_t *size) {
  char running[64];
  (void)snprintf(running, sizeof running, "SWI-Prolog %u %u %u", PL_version_info(PL_VERSION_SYSTEM),
                 PL_version_info(PL_VERSION_QLF), PL_version_info(PL_VERSION_VM));
  const char *stamp = image_file("stamp");
  *size = (size_t)(state_end - state_begin);
  return stamp && !strcmp(stamp, running) ? state_begin : NULL;
}
