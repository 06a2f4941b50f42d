// Вспомогательные функции: a header of the tests' own.
#ifndef DRAWS
#define DRAWS
#define BETWEEN(low, high, share) \
  ((low) + ((high) - (low)) * (share))

class Draws {
 public:
  double Uniform(double low = 0, double high = 1) const { return BETWEEN(low, high, MathRand() / 32767.0); }

  template<typename T>
  int Best(const T &members[]) {
    int best = 0;
    for (int i = 1; i < ArraySize(members); i++)
      if (members[i].f > members[best].f) best = i;
    return best;
  }
};
#endif
