#include <ails/base.h>

#include <stdio.h>

int main(void)
{
    printf("ails %s\n", ails_version());
    return 0;
}
