#include <milne/milne.h>
#include <stdio.h>
#include <stdlib.h>

static void check(int status) {
  if (status == MILNE_OK) return;
  fprintf(stderr, "%s\n", milne_message());
  exit(1);
}

int main(void) {
  milne_solution* slab = NULL;
  check(milne_create(0.5, 1.0, &slab)); /* epsilon, thickness */

  const double depths[] = {0.0, 0.5};
  double q[2];
  check(milne_q(slab, 2, depths, q));
  printf("Q %.15f %.15f\n", q[0], q[1]);

  double re = 0;
  double im = 0;
  check(milne_value(slab, "LQ", 0.7, 0.9, &re, &im));
  printf("LQ %.15f %.15f\n", re, im);

  char text[MILNE_DIGITS_SIZE];
  check(milne_digits(slab, "Q", "0.1", 30, text, NULL));
  printf("digits %s\n", text);

  if (milne_value(slab, "Q", 2.0, 0.0, &re, NULL) == MILNE_BAD_INPUT) {
    printf("refused: %s\n", milne_message());
  }
  milne_destroy(slab);
  return 0;
}
