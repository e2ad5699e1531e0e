/* The readers that are still in the core share the words of the format plugins. */
#include "../../plugins/common/words.h"
#include "base/text.h"
