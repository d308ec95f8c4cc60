#include "cli/files.h"

#include "base/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool is_folder(const char *path) {
  struct stat status;
  return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool same_file(const char *a, const char *b) {
  struct stat first;
  struct stat second;
  return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
         first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static bool is_program(const char *name) {
  static const char *const extensions[] = {".koat", ".ari", ".c", ".ll", ".bc", ".pl"};
  const char *extension = strrchr(name, '.');
  for (size_t i = 0; extension && i < sizeof extensions / sizeof *extensions; i++)
    if (strcasecmp(extension, extensions[i]) == 0)
      return true;
  return false;
}

static int is_visible(const struct dirent *entry) { return entry->d_name[0] != '.'; }

static int by_name(const struct dirent **a, const struct dirent **b) {
  return strcmp((*a)->d_name, (*b)->d_name);
}

/* Links to folders are not followed, so the search ends. */
static void search(const char *folder, Inputs *inputs) {
  struct dirent **entries = NULL;
  const int count = scandir(folder, &entries, is_visible, by_name);
  if (count < 0)
    PUSH(*inputs, (Input){folder, strerror(errno)});
  const char *separator = folder[strlen(folder) - 1] == '/' ? "" : "/";
  for (int i = 0; i < count; i++) {
    const char *path = str_format("%s%s%s", folder, separator, entries[i]->d_name);
    struct stat status;
    if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode))
      search(path, inputs);
    else if (is_program(entries[i]->d_name) && (stat(path, &status) || S_ISREG(status.st_mode)))
      PUSH(*inputs, (Input){path, NULL});
    free(entries[i]);
  }
  free(entries);
}

Inputs files_find(Strings paths) {
  Inputs inputs = {0};
  EACH (path, paths) {
    const int before = inputs.len;
    if (is_folder(*path))
      search(*path, &inputs);
    else
      PUSH(inputs, (Input){*path, NULL});
    if (inputs.len == before)
      PUSH(inputs, (Input){*path, "no .koat, .ari, .c, .ll, .bc or .pl file in this folder"});
  }
  return inputs;
}

bool write_all(int descriptor, const char *bytes, size_t size) {
  while (size) {
    const ssize_t written = write(descriptor, bytes, size);
    if (written < 0 && errno != EINTR)
      return false;
    if (written > 0) {
      bytes += written;
      size -= (size_t)written;
    }
  }
  return true;
}

static bool write_and_close(int descriptor, const char *text) {
  if (descriptor < 0)
    return false;
  const bool written = write_all(descriptor, text, strlen(text));
  return close(descriptor) == 0 && written;
}

static mode_t new_file_mode(void) {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

/* Writes a neighbour and renames it. Signals wait meanwhile, so that none leaves it behind. */
static bool replace(const char *path, const char *text, mode_t mode) {
  const char *slash = strrchr(path, '/');
  Text neighbour = {0};
  text_printf(&neighbour, "%.*s.maxcore-XXXXXX", slash ? (int)(slash + 1 - path) : 0, path);
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, &before);
  const int descriptor = mkstemp(neighbour.at);
  const bool done = write_and_close(descriptor, text) && chmod(neighbour.at, mode) == 0 &&
                    rename(neighbour.at, path) == 0;
  const int reason = errno;
  if (!done && descriptor >= 0)
    unlink(neighbour.at);
  sigprocmask(SIG_SETMASK, &before, NULL);
  errno = reason;
  return done;
}

bool write_file(const char *path, const char *text) {
  struct stat status;
  char target[PATH_MAX];
  if (stat(path, &status) != 0)
    return replace(path, text, new_file_mode());
  if (!S_ISREG(status.st_mode))
    return write_and_close(open(path, O_WRONLY | O_CLOEXEC), text);
  return access(path, W_OK) == 0 && realpath(path, target) &&
         replace(target, text, status.st_mode & 0777);
}
