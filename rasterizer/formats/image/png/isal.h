/* ISA-L, and what must follow a call to it. */
#ifndef RZ_FORMATS_IMAGE_PNG_ISAL_H
#define RZ_FORMATS_IMAGE_PNG_ISAL_H

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

#ifdef __x86_64__
__attribute__((target("avx"))) static inline void rz_zero_upper_halves(void)
{
    __builtin_ia32_vzeroupper();
}
#endif

/* Its AVX code returns with the registers' upper halves in use. Until they are zeroed, all the
 * thread's plain floating-point code runs up to three times as slowly. */
static inline void rz_after_isal(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx"))
        rz_zero_upper_halves();
#endif
}

static inline uint32_t rz_isal_crc(const uint8_t *bytes, size_t size)
{
    uint32_t crc = crc32_gzip_refl(0, bytes, size);
    rz_after_isal();
    return crc;
}

#endif
