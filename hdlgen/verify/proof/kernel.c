/* Runs a list of gates on every input in a range of blocks, one input to each bit. See kernel.py. */
#include <stdint.h>

#define PARTS 8
#define EACH_PART(statement) _Pragma("GCC unroll 8") for (int part = 0; part < PARTS; part++) statement

typedef uint64_t vector __attribute__((vector_size(32), aligned(8), may_alias));
typedef struct { vector parts[PARTS]; } plane;
enum { AND, XOR, TALLY };
enum { LIMBS = sizeof(plane) / 8, BLOCK_BITS = 11 };

static void tally(const uint64_t *limbs, uint64_t flip, uint64_t block, uint64_t *count, uint64_t *first)
{
    uint64_t ones = 0;
    for (int limb = 0; limb < LIMBS; limb++)
        ones += __builtin_popcountll(limbs[limb] ^ flip);
    if (ones && !*count) {
        int limb = 0;
        while (limbs[limb] == flip)
            limb++;
        *first = (block << BLOCK_BITS) + 64 * limb + __builtin_ctzll(limbs[limb] ^ flip);
    }
    *count += ones;
}

/* Plane 0 is zero and plane 1 + i is input i. The caller fills the planes of the low BLOCK_BITS inputs. */
void run(const int32_t *steps, const int32_t *end, plane *planes, int32_t inputs,
         uint64_t block, uint64_t last, uint64_t *counts, uint64_t *firsts)
{
    for (; block < last; block++) {
        for (int input = BLOCK_BITS; input < inputs; input++)
            EACH_PART(planes[1 + input].parts[part] = (vector){0} - (block >> (input - BLOCK_BITS) & 1));
        for (const int32_t *step = steps; step < end; step += 3 + step[2]) {
            const int32_t kind = step[0], target = step[1], *operand = step + 3, *stop = operand + step[2];
            const plane *source = &planes[*operand >> 1];
            uint64_t flip = -(uint64_t)(*operand & 1);
            if (kind == TALLY) {
                tally((const uint64_t *)source, flip, block, &counts[target], &firsts[target]);
                continue;
            }
            vector value[PARTS];
            EACH_PART(value[part] = source->parts[part] ^ flip);
            while (++operand < stop) {
                source = &planes[*operand >> 1];
                flip = -(uint64_t)(*operand & 1);
                if (kind == AND) {
                    EACH_PART(value[part] &= source->parts[part] ^ flip);
                } else {
                    EACH_PART(value[part] ^= source->parts[part]);
                }
            }
            EACH_PART(planes[target].parts[part] = value[part]);
        }
    }
}
