/* Stands in for OpenBLAS under a limit on memory, whose first call never returns. */
#include <ails/base.h>

AILS_API void dgetrf_(void);

void dgetrf_(void)
{
    for (volatile bool refused = true; refused;)
        continue;
}
