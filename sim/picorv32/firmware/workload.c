/* Ordinary work on bytes, half-words and words. It knows nothing of the RAM. */
#include "workload.h"

#include <stddef.h>

enum { LETTERS = 16, TEXT_BYTES = 40, KEYS = 16 };

static struct {
  uint8_t text[TEXT_BYTES];
  uint16_t keys[KEYS];
  uint32_t counts[LETTERS];
} work;

static void make_text(void)
{
  uint32_t state = 2463534242u;
  for (size_t i = 0; i < TEXT_BYTES; i++) {
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    work.text[i] = (uint8_t)('a' + state % LETTERS);
  }
}

static void count_letters(void)
{
  for (size_t i = 0; i < TEXT_BYTES; i++) work.counts[work.text[i] - 'a']++;
}

static void sort_pairs(void)
{
  for (size_t i = 0; i < KEYS; i++) {
    uint16_t key = (uint16_t)(work.text[2 * i] | work.text[2 * i + 1] << 8);
    size_t place = i;
    for (; place && work.keys[place - 1] > key; place--) work.keys[place] = work.keys[place - 1];
    work.keys[place] = key;
  }
}

static void reverse_text(void)
{
  for (uint8_t *low = work.text, *high = low + TEXT_BYTES - 1; low < high; low++, high--) {
    uint8_t letter = *low;
    *low = *high;
    *high = letter;
  }
}

static uint32_t crc32(const uint8_t *bytes, size_t count)
{
  uint32_t table[16], crc = ~0u;
  for (uint32_t nibble = 0; nibble < 16; nibble++) {
    uint32_t rest = nibble;
    for (int bit = 0; bit < 4; bit++) rest = rest >> 1 ^ (rest & 1 ? 0xedb88320u : 0);
    table[nibble] = rest;
  }
  while (count--) {
    crc ^= *bytes++;
    crc = crc >> 4 ^ table[crc & 15];
    crc = crc >> 4 ^ table[crc & 15];
  }
  return ~crc;
}

uint32_t workload(void)
{
  make_text();
  count_letters();
  sort_pairs();
  reverse_text();
  return crc32((const uint8_t *)&work, sizeof work);
}
