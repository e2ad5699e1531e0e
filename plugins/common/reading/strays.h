/* Finds a place whose position cannot be meant, since it lies so far from all the others. */
#ifndef AILS_COMMON_STRAYS_H
#define AILS_COMMON_STRAYS_H

#include <ails/instance.h>

typedef struct stray {
    int place; /* -1 if there is none */
    const char *cause;
    bool certain; /* or else it is only odd */
} stray;

/* With `globe`, x and y are longitude and latitude. */
stray find_stray(const ails_instance *draft, bool globe);

#endif
