/* What every other header needs: linkage, the interface version and errors.
 *
 * How the interface grows. A struct marked "grows" may gain members at its end, where zero means
 * the old behaviour. Reach it through the pointer that you were given; never copy it or put it in
 * an array. If it is yours to fill in, set its `size` member to its sizeof. A struct marked "fixed"
 * never changes. */
#ifndef AILS_BASE_H
#define AILS_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Rises whenever the headers gain something. A host loads plugins of its own version or older. */
#define AILS_INTERFACE_VERSION 3

#ifdef __cplusplus
#define AILS_API extern "C" __attribute__((visibility("default")))
#else
#define AILS_API extern __attribute__((visibility("default")))
#endif
#define AILS_PRINTF(text, first) __attribute__((format(printf, text, first)))

/* Forced inlining gains nothing in a build for debugging, and under a sanitizer it makes compiling
 * many times slower. GCC and Clang announce their sanitizers differently. */
#if !defined(__OPTIMIZE__) || defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define AILS_INLINE static inline __attribute__((unused))
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define AILS_INLINE static inline __attribute__((unused))
#endif
#endif
#ifndef AILS_INLINE
#define AILS_INLINE static inline __attribute__((always_inline, unused))
#endif

/* Why a call failed, as one sentence for the user: "FILE:LINE: cause". Fixed. */
typedef struct ails_error {
    char message[1024];
} ails_error;

/* Fills `error`, unless it is NULL. `file` may be NULL and `line` 0. Returns false, so that a
 * failing function can end with `return ails_error_set(...)`. */
AILS_API bool ails_error_set(ails_error *error, const char *file, long line, const char *format,
                             ...) AILS_PRINTF(4, 5);

/* The library's release, such as "1.2.0". */
AILS_API const char *ails_version(void);

#endif
