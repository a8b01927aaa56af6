/* Choosing a build of the pipeline at run time. */
#include "accel/kernels.h"

const char *rz_isa_name(rz_isa isa)
{
    static const char *const names[] = {"widest", "scalar", "sse2", "avx2", "avx512", "neon"};
    return (unsigned)isa < RZ_COUNT(names) ? names[isa] : NULL;
}

const rz_kernels *rz_kernels_for(rz_isa isa)
{
    switch (isa) {
#if defined(__x86_64__)
    case RZ_ISA_SSE2:
        return &rz_kernels_sse2;
    case RZ_ISA_AVX2:
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                       __builtin_cpu_supports("bmi2")
                   ? &rz_kernels_avx2
                   : NULL;
    case RZ_ISA_AVX512:
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                       __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw")
                   ? &rz_kernels_avx512
                   : NULL;
#elif defined(__aarch64__)
    case RZ_ISA_NEON:
        return &rz_kernels_neon;
#endif
    default:
        return NULL;
    }
}

rz_isa rz_widest_isa(void)
{
    rz_isa isa = RZ_ISA_NEON;
    while (!rz_isa_available(isa))
        isa--;
    return isa;
}

bool rz_isa_available(rz_isa isa)
{
    return isa == RZ_ISA_WIDEST || isa == RZ_ISA_SCALAR || rz_kernels_for(isa);
}
