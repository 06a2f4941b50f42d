// The built-in functions that can be written in MQL5 itself. codegen/builtins.py has the others.
// A program can't see the names that begin with an underscore.

uint _seed;
ulong _clock;

int MathRand() {
  _seed = _seed * 214013 + 2531011;
  return (_seed >> 16) & 32767;
}
int rand() { return MathRand(); }
void MathSrand(int seed) { _seed = seed; }
void srand(int seed) { _seed = seed; }

// Algorithms seed themselves from the clock, so a real one would make runs that can't be repeated.
ulong GetMicrosecondCount() { return _clock++; }
ulong GetTickCount64() { return _clock++; }
uint GetTickCount() { return _clock++; }
bool IsStopped() { return false; }

bool MathIsValidNumber(double x) { return MathAbs(x) <= DBL_MAX; }

double NormalizeDouble(double x, int digits) {
  double scale = 1;
  for (int i = 0; i < (digits < 0 ? 8 : MathMin(digits, 8)); i++) scale *= 10;
  return MathAbs(x) * scale < 4e15 ? MathRound(x * scale) / scale : x;
}

template<typename T>
int ArrayResize(T &array[], int size, int reserve = 0) {
  if (size < 0 || (_isFixed(array) && size != ArraySize(array))) return -1;
  _resize(array, size);
  return size;
}

template<typename T>
void ArrayFree(T &array[]) { ArrayResize(array, 0); }

template<typename T, typename U>
int ArrayCopy(T &to[], const U &from[], int toStart = 0, int fromStart = 0, int count = WHOLE_ARRAY) {
  count = _stretch(ArraySize(from), fromStart, count);
  if (toStart < 0 || count == 0) return 0;
  if (count > ArraySize(to) - toStart) {
    if (_isFixed(to)) count = ArraySize(to) - toStart;
    else _resize(to, MathMin((long)toStart + count, INT_MAX));
    if (count <= 0) return 0;
  }
  if (!_movedAsBytes(to, toStart, from, fromStart, count)) {
    if (toStart > fromStart) for (int i = count - 1; i >= 0; i--) to[toStart + i] = from[fromStart + i];
    else for (int i = 0; i < count; i++) to[toStart + i] = from[fromStart + i];
  }
  return count;
}

// How many elements `start` and `count` take in. A count of 0 or less, or one too large, means all the rest.
int _stretch(int size, int start, int count) {
  if (start < 0 || start >= size) return 0;
  return count <= 0 || count > size - start ? size - start : count;
}

template<typename T, typename U>
void ArrayFill(T &array[], int start, int count, U value) {
  for (int i = 0; i < count; i++) array[start + i] = value;
}

template<typename T, typename U>
int ArrayInitialize(T &array[], U value) {
  ArrayFill(array, 0, ArraySize(array), value);
  return ArraySize(array);
}

template<typename T>
void _swap(T &array[], int i, int j) {
  T held = array[i];
  array[i] = array[j];
  array[j] = held;
}

template<typename T>
bool ArrayReverse(T &array[], int start = 0, int count = WHOLE_ARRAY) {
  if (count != 0) count = _stretch(ArraySize(array), start, count);
  for (int i = 0; i < count / 2; i++) _swap(array, start + i, start + count - 1 - i);
  return true;
}

// Heapsort: it needs no recursion, and NaN can't lead it astray.
template<typename T>
bool ArraySort(T &array[]) {
  for (int root = ArraySize(array) / 2 - 1; root >= 0; root--) _sink(array, root, ArraySize(array));
  for (int end = ArraySize(array) - 1; end > 0; end--) {
    _swap(array, 0, end);
    _sink(array, 0, end);
  }
  return true;
}

template<typename T>
void _sink(T &array[], int root, int end) {
  for (int child = 2 * root + 1; child < end; child = 2 * root + 1) {
    if (child + 1 < end && array[child] < array[child + 1]) child++;
    if (!(array[root] < array[child])) return;
    _swap(array, root, child);
    root = child;
  }
}

template<typename T>
int _extreme(const T &array[], int start, int count, bool highest) {
  count = _stretch(ArraySize(array), start, count);
  int best = count ? start : -1;
  for (int i = 1; i < count; i++)
    if (highest ? array[start + i] > array[best] : array[start + i] < array[best]) best = start + i;
  return best;
}

template<typename T>
int ArrayMaximum(const T &array[], int start = 0, int count = WHOLE_ARRAY) {
  return _extreme(array, start, count, true);
}

template<typename T>
int ArrayMinimum(const T &array[], int start = 0, int count = WHOLE_ARRAY) {
  return _extreme(array, start, count, false);
}

string _globalNames[];
double _globalValues[];

int _globalPlace(const string &name) {
  int place = 0;
  while (place < ArraySize(_globalNames) && _globalNames[place] != name) place++;
  return place;
}

double GlobalVariableGet(string name) {
  int place = _globalPlace(name);
  return place < ArraySize(_globalValues) ? _globalValues[place] : 0;
}

// MetaTrader returns the time, which is never 0.
long GlobalVariableSet(string name, double value) {
  int place = _globalPlace(name);
  if (place == ArraySize(_globalNames)) {
    ArrayResize(_globalNames, place + 1);
    ArrayResize(_globalValues, place + 1);
    _globalNames[place] = name;
  }
  _globalValues[place] = value;
  return 1;
}

// The operators of strings, which arrive here as their bytes.

bool _same(const uchar &left[], const uchar &right[]) {
  if (ArraySize(left) != ArraySize(right)) return false;
  for (int i = 0; i < ArraySize(left); i++)
    if (left[i] != right[i]) return false;
  return true;
}

void _append(uchar &text[], const uchar &more[]) { ArrayCopy(text, more, ArraySize(text)); }

void _writeWhole(uchar &text[], ulong bits, bool isSigned) {
  bool negative = isSigned && (long)bits < 0;
  ulong rest = negative ? -bits : bits;
  int length = 0;
  ArrayResize(text, 21);
  do {
    text[length++] = '0' + rest % 10;
    rest /= 10;
  } while (rest);
  if (negative) text[length++] = '-';
  ArrayResize(text, length);
  ArrayReverse(text);
}
