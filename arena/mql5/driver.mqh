// The side of a run that lies in MQL5. driver.py calls these functions, and reads and sets these variables.
// ALGORITHM is the class that is rated. As in the articles' script, it is only reached through its base.

ALGORITHM algorithm;

string name, description, parameterNames[];
double parameters[];

int dimension, epochs;
double low[], high[], step[];
bool started;

int agents, misfit, misfitSize;  // the first agent whose c has the wrong size, or -1
double points[], fitness[];

void readParameters(C_AO &ao) {
  ArrayResize(parameters, ArraySize(ao.params));
  ArrayResize(parameterNames, ArraySize(ao.params));
  for (int i = 0; i < ArraySize(ao.params); i++) {
    parameters[i] = ao.params[i].val;
    parameterNames[i] = ao.params[i].name;
  }
}

void describe(C_AO &ao) {
  name = ao.GetName();
  description = ao.GetDesc();
}

void setParameters(C_AO &ao) {
  for (int i = 0; i < ArraySize(parameters); i++) ao.params[i].val = parameters[i];
  ao.SetParams();
}

void init(C_AO &ao) { started = ao.Init(low, high, step, epochs); }

void move(C_AO &ao) {
  ao.Moving();
  agents = ArraySize(ao.a);
  for (misfit = 0; misfit < agents; misfit++) {
    misfitSize = ArraySize(ao.a[misfit].c);
    if (misfitSize != dimension) return;
  }
  misfit = -1;
  ArrayResize(points, agents * dimension);
  ArrayResize(fitness, agents);
  for (int i = 0; i < agents; i++) ArrayCopy(points, ao.a[i].c, i * dimension);
}

void revise(C_AO &ao) {
  for (int i = 0; i < agents; i++) ao.a[i].f = fitness[i];
  ao.Revision();
}

void ReadParameters() { readParameters(algorithm); }
void Describe() { describe(algorithm); }
void SetParameters() { setParameters(algorithm); }
void SizeBox() {
  ArrayResize(low, dimension);
  ArrayResize(high, dimension);
  ArrayResize(step, dimension);
}
void Init() { init(algorithm); }
void Move() { move(algorithm); }
void Revise() { revise(algorithm); }
