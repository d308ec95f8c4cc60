/* Loading a file, and decoding it to UTF-8 with "\n" line ends. */
#include "read/detect.h"
#include "read/reader.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { REPLACEMENT = 0xFFFD, BYTE_ORDER_MARK = 0xFEFF, DOS_END_OF_FILE = 0x1A };

static const size_t MAX_BYTES = (size_t)MAX_FILE_MIB << 20;

typedef struct {
  const unsigned char *at, *end;
  int width; /* of a code unit, in bytes */
  bool big_endian;
} Decoder;

static uint32_t unit_at(const Decoder *in) {
  uint32_t unit = 0;
  for (int i = 0; i < in->width; i++)
    unit = unit << 8 | in->at[in->big_endian ? i : in->width - 1 - i];
  return unit;
}

/* Every format starts with an ASCII character, so its zero bytes tell a wide encoding that has no
 * byte-order mark. */
static Decoder decoder_of(const char *bytes, size_t size) {
  const unsigned char *first = (const unsigned char *)bytes;
  for (int width = 4; width > 1; width /= 2)
    for (int big_endian = 0; big_endian < 2 && size >= (size_t)width; big_endian++) {
      const Decoder wide = {first, first + size, width, big_endian};
      const uint32_t unit = unit_at(&wide);
      if (unit == BYTE_ORDER_MARK || (unit > 0 && unit < 0x80))
        return wide;
    }
  return (Decoder){first, first + size, 1, false};
}

static bool is_character(uint32_t code) {
  return code < 0xD800 || (code >= 0xE000 && code <= 0x10FFFF);
}

/* A byte that starts no UTF-8 sequence is read as Latin-1. */
static uint32_t next_narrow(Decoder *in) {
  static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
  const uint32_t lead = *in->at++;
  const int more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  if (lead < 0xC0 || lead > 0xF4 || in->end - in->at < more)
    return lead;
  uint32_t code = lead & 0x3FU >> more;
  for (int i = 0; i < more; i++) {
    if ((in->at[i] & 0xC0) != 0x80)
      return lead;
    code = code << 6 | (in->at[i] & 0x3F);
  }
  if (code < least[more] || !is_character(code))
    return lead;
  in->at += more;
  return code;
}

static uint32_t next_wide(Decoder *in) {
  if (in->end - in->at < in->width) {
    in->at = in->end;
    return REPLACEMENT;
  }
  uint32_t code = unit_at(in);
  in->at += in->width;
  if (code >> 10 == 0x36 && in->end - in->at >= in->width && unit_at(in) >> 10 == 0x37) {
    code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(in) & 0x3FF));
    in->at += in->width;
  }
  return is_character(code) ? code : REPLACEMENT;
}

static char *put_utf8(char *out, uint32_t code) {
  static const uint32_t lead[] = {0, 0xC0, 0xE0, 0xF0};
  int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  *out++ = (char)(lead[more] | code >> 6 * more);
  while (more--)
    *out++ = (char)(0x80 | (code >> 6 * more & 0x3F));
  return out;
}

static void decode(const char *bytes, size_t size, Source *source) {
  Decoder in = decoder_of(bytes, size);
  char *text = mem_alloc(2 * size + 4);
  char *out = text;
  for (uint32_t previous = 0, code = 0; in.at < in.end; previous = code) {
    code = in.width == 1 ? next_narrow(&in) : next_wide(&in);
    if (code != BYTE_ORDER_MARK && !(code == '\n' && previous == '\r') &&
        !(code == DOS_END_OF_FILE && in.at == in.end))
      out = put_utf8(out, code == '\r' ? '\n' : code);
  }
  source->text = text;
  source->size = (size_t)(out - text);
}

static bool refuse(const char *path, const char *message, Diagnostic *error) {
  *error = (Diagnostic){.path = path, .message = message};
  return false;
}

bool source_from_bytes(const char *path, const char *bytes, size_t size, Source *source,
                       Diagnostic *error) {
  if (size > MAX_BYTES)
    return refuse(path, str_format("the file is larger than %d MiB", MAX_FILE_MIB), error);
  if (is_bitcode(bytes, size)) {
    *source = (Source){path, str_copy(bytes, size), size, FORMAT_LLVM};
    return true;
  }
  *source = (Source){.path = path};
  decode(size ? bytes : "", size, source);
  Reader reader = reader_of(source, error);
  const char *text = source->text;
  if (strlen(text) < source->size)
    return reader_fail(&reader, text + strlen(text), "a zero byte: this is not a text file");
  if (!text[strspn(text, " \t\n\f\v")])
    return reader_fail(&reader, text, "the file is empty");
  return detect_format(path, text, &source->format) ||
         reader_fail(&reader, text,
                     "cannot tell the format: expected .koat, .ari, C, LLVM IR or cost relations");
}

/* Stops soon after the limit, so that an endless stream is refused too. */
static Text slurp(FILE *file) {
  Text bytes = {0};
  char block[1 << 14];
  for (size_t count = sizeof block; count == sizeof block && (size_t)bytes.len <= MAX_BYTES;) {
    count = fread(block, 1, sizeof block, file);
    text_add_bytes(&bytes, block, count);
  }
  return bytes;
}

bool source_load(const char *path, Source *source, Diagnostic *error) {
  const bool standard_input = strcmp(path, "-") == 0;
  FILE *file = standard_input ? stdin : fopen(path, "rbe");
  if (!file)
    return refuse(path, str_format("cannot open: %s", strerror(errno)), error);
  const Text bytes = slurp(file);
  const int fault = ferror(file) ? errno : 0;
  if (!standard_input)
    (void)fclose(file);
  if (fault)
    return refuse(path, str_format("cannot read: %s", strerror(fault)), error);
  return source_from_bytes(path, text_string(&bytes), (size_t)bytes.len, source, error);
}
