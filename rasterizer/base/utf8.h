/* One character to and from UTF-8 (RFC 3629). */
#ifndef RZ_BASE_UTF8_H
#define RZ_BASE_UTF8_H

#include <stddef.h>
#include <stdint.h>

enum { RZ_LONGEST_CHARACTER = 4 };

/* Returns the length of the character at `at`, in text that ends with a zero. A byte that begins
 * none has the length 1, and is read as Windows-1252. */
size_t rz_decode_character(const uint8_t *at, uint32_t *code);

/* Returns the number of bytes written. */
size_t rz_encode_character(uint32_t code, uint8_t *out);

#endif
