#include <ails/base.h>

const char *ails_version(void)
{
    return PACKAGE_VERSION;
}
