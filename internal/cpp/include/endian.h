#ifndef _ENDIAN_H
#define _ENDIAN_H 1
#include <features.h>
#include <floyd_endian.h>
#ifdef __USE_MISC
#include <floyd_order.h>
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define htole16(x) ((__UINT16_TYPE__)(x))
#define htobe16(x) __builtin_bswap16(x)
#define htole32(x) ((__UINT32_TYPE__)(x))
#define htobe32(x) __builtin_bswap32(x)
#define htole64(x) ((__UINT64_TYPE__)(x))
#define htobe64(x) __builtin_bswap64(x)
#else
#define htobe16(x) ((__UINT16_TYPE__)(x))
#define htole16(x) __builtin_bswap16(x)
#define htobe32(x) ((__UINT32_TYPE__)(x))
#define htole32(x) __builtin_bswap32(x)
#define htobe64(x) ((__UINT64_TYPE__)(x))
#define htole64(x) __builtin_bswap64(x)
#endif
#define le16toh(x) htole16(x)
#define be16toh(x) htobe16(x)
#define le32toh(x) htole32(x)
#define be32toh(x) htobe32(x)
#define le64toh(x) htole64(x)
#define be64toh(x) htobe64(x)
#endif
#endif
