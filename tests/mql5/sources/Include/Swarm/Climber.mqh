#property copyright "Nobody's"
#include "#Base.mqh"

enum Phase { SCATTER, CLIMB = 5 };

/* Scatters its members, then moves one coordinate
   of the best so far for each. */
class Climber : public C_AO {
 public:
  Climber() : σ(0.2), phase(SCATTER) {
    shortName = "Climb";
    longName = "Восхождение";
    Offer("Population Size", 20);
    Offer("σ", σ);
  }
  ~Climber() {}
  void SetParams() override { σ = params[1].val; }
  void Moving();
  void Revision();

 private:
  double σ;
  Phase phase;
  Member best;
};

void Climber::Moving() {
  static int turn = 0;
  for (int i = 0; i < ArraySize(a); i++) {
    switch (phase) {
      case SCATTER:
        for (int c = 0; c < ArraySize(low); ++c) a[i].c[c] = draws.Uniform(low[c], high[c]);
        break;
      default: {
        a[i] = best;
        const int c = turn++ % ArraySize(low);
        double moved = a[i].c[c] + σ * (high[c] - low[c]) * MathPow(draws.Uniform(-1, 1), 3);
        a[i].c[c] = moved < low[c] ? low[c] : MathMin(moved, high[c]);
      }
    }
  }
}

void Climber::Revision() {
  int top = draws.Best(a);
  if (phase != CLIMB || a[top].f >= best.f) best = a[top];
  phase = CLIMB;
}
