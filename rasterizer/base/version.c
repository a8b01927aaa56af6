#include <rasterizer/base.h>

const char *rz_version(void)
{
    return RZ_VERSION;
}
