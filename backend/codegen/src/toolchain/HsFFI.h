/* The types in C of Haskell's basic types. */
#ifndef KEEN_HSFFI_H
#define KEEN_HSFFI_H
#include <stddef.h>
#include <stdint.h>

#define WORD_SIZE_IN_BITS 64
#define SIZEOF_VOID_P 8
#define HS_BOOL_FALSE 0
#define HS_BOOL_TRUE 1

typedef int8_t HsInt8;
typedef int16_t HsInt16;
typedef int32_t HsInt32;
typedef int64_t HsInt64, HsInt, HsBool;
typedef uint8_t HsWord8;
typedef uint16_t HsWord16;
typedef uint32_t HsWord32, HsChar;
typedef uint64_t HsWord64, HsWord;
typedef float HsFloat;
typedef double HsDouble;
typedef void *HsPtr, *HsStablePtr;
typedef void (*HsFunPtr)(void);
#endif
