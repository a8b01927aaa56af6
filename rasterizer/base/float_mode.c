#include "base/float_mode.h"

#include <float.h>

#if FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 16
#error "excess precision would change pixels; on 32-bit x86, build with -msse2 -mfpmath=sse"
#endif
#ifdef __FAST_MATH__
#error "-ffast-math would change pixels"
#endif
_Static_assert(sizeof(0.1) == sizeof(double), "-fsingle-precision-constant would change pixels");

rz_float_mode rz_float_mode_enter(void)
{
    rz_float_mode saved;
    fegetenv(&saved);
    fesetenv(FE_DFL_ENV);
    return saved;
}

void rz_float_mode_leave(const rz_float_mode *saved)
{
    fesetenv(saved);
}
