// The least base class that the driver can work with. Its members are in an order of their own.
#include <Tools\Draws.mqh>

struct Setting { string name; double val; };
struct Member { double f, c[]; };

class C_AO {
 public:
  Setting params[];
  Member a[];

  virtual void SetParams() {}
  virtual bool Init(const double &lows[], const double &highs[], const double &steps[], const int epochs = 0) {
    MathSrand(GetTickCount());
    ArrayCopy(low, lows);
    ArrayCopy(high, highs);
    ArrayCopy(step, steps);
    epochCount = epochs;
    Populate((int)params[0].val);
    return true;
  }
  virtual void Moving() {}
  virtual void Revision() {}
  string GetName() { return shortName; }
  string GetDesc() { return longName; }

 protected:
  string shortName, longName;
  double low[], high[], step[];
  int epochCount;
  Draws draws;

  void Offer(string name, double value) {
    int last = ArrayResize(params, ArraySize(params) + 1) - 1;
    params[last].name = name;
    params[last].val = value;
  }
  void Populate(int count) {
    ArrayResize(a, count);
    for (int i = 0; i < count; i++) ArrayResize(a[i].c, ArraySize(low));
  }
};
