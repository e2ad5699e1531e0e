#ifndef AILS_TOOLKIT_SUPPLIERS_H
#define AILS_TOOLKIT_SUPPLIERS_H

#include "config/setup.h"

/* Sets the `supplier` of each use. */
void find_suppliers(search_setup *setup);

#endif
