#include "../../plugins/common/words.c" // NOLINT(bugprone-suspicious-include)
