#include "read/llvm/library.h"

#include "base/text.h"
#include "read/llvm/child.h"
#include "read/llvm/lift.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

LlvmApi llvm;

static char load_failure[512];

/* Only the version whose headers were compiled in will do. */
static void load_once(void) {
#define LLVM_ENTRY(name) {"LLVM" #name, &llvm.name},
  static const struct {
    const char *name;
    void *field;
  } entries[] = {LLVM_FUNCTIONS(LLVM_ENTRY)};
  void *library = dlopen(MAXCORE_LLVM_DIR "/lib/" MAXCORE_LLVM_LIBRARY, RTLD_LAZY);
  if (!library)
    library = dlopen(MAXCORE_LLVM_LIBRARY, RTLD_LAZY);
  bool loaded = library != NULL;
  for (size_t i = 0; loaded && i < sizeof entries / sizeof *entries; i++) {
    void *function = dlsym(library, entries[i].name);
    memcpy(entries[i].field, &function, sizeof function);
    loaded = function != NULL;
  }
  if (!loaded)
    (void)snprintf(load_failure, sizeof load_failure,
                   "C and LLVM IR need LLVM %s: install the package clang-%s (%s)",
                   MAXCORE_LLVM_VERSION, MAXCORE_LLVM_VERSION, dlerror());
}

const char *llvm_load(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, load_once);
  return *load_failure ? load_failure : NULL;
}

/* Without a handler LLVM prints its warnings, such as that it drops outdated debug information. */
static void ignore_diagnostic(LLVMDiagnosticInfoRef info, void *context) {
  (void)info, (void)context;
}

typedef struct {
  LLVMContextRef context;
  const char *bytes;
  size_t size;
  LiftOptions options;
} Input;

static LLVMModuleRef parse(const Input *input, char **complaint) {
  LLVMMemoryBufferRef buffer =
      llvm.CreateMemoryBufferWithMemoryRangeCopy(input->bytes, input->size, input->options.path);
  LLVMModuleRef module = NULL;
  return llvm.ParseIRInContext(input->context, buffer, &module, complaint) ? NULL : module;
}

/* The body of a child process. */
static int try_reading(const void *context) {
  const Input *input = context;
  char *complaint = NULL;
  LLVMModuleRef module = parse(input, &complaint);
  if (module && !llvm.VerifyModule(module, LLVMReturnStatusAction, &complaint)) {
    lift_module(input->context, module, input->options);
    return 0;
  }
  (void)!write(STDERR_FILENO, complaint, strlen(complaint));
  return 1;
}

/* LLVM aborts or crashes on some damaged files, so a child process reads a user's file first. */
static const char *vet(const Input *input) {
  Child child;
  const char *failure = child_start(&child, "", 0, try_reading, input);
  if (failure)
    return failure;
  const Outcome outcome = child_finish(&child);
  if (outcome.failure || outcome.status == 0)
    return outcome.failure;
  const char *complaint = text_string(&outcome.errors);
  if (outcome.status == 1 && strstr(complaint, ": error: "))
    return complaint;
  return str_format("not valid IR for LLVM %s\n%s", MAXCORE_LLVM_VERSION,
                    outcome.status == 1 ? complaint : "");
}

const char *llvm_read(const char *bytes, size_t size, LiftOptions options, Module *module) {
  const Input input = {llvm.ContextCreate(), bytes, size, options};
  llvm.ContextSetDiagnosticHandler(input.context, ignore_diagnostic, NULL);
  const char *failure = options.compiled ? NULL : vet(&input);
  if (!failure) {
    char *complaint = NULL;
    LLVMModuleRef parsed = parse(&input, &complaint);
    if (parsed) {
      *module = lift_module(input.context, parsed, options);
    } else {
      failure = str_copy(complaint, strlen(complaint));
      llvm.DisposeMessage(complaint);
    }
  }
  llvm.ContextDispose(input.context);
  return failure;
}
