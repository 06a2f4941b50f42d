-- A store as format 1 has it, with made-up figures. Every later release must open it.
BEGIN TRANSACTION;
CREATE TABLE courses (
        run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE, feasible INTEGER NOT NULL,
        evaluations INTEGER NOT NULL, seconds REAL NOT NULL, trace BLOB NOT NULL, curve BLOB NOT NULL,
        details TEXT NOT NULL);
INSERT INTO "courses" VALUES(1,1,2,0.001,X'000000000000D03F000000000000E03F',X'000000000000D03F000000000000E03F','{}');
CREATE TABLE entries (
        id INTEGER PRIMARY KEY, name TEXT NOT NULL, params TEXT NOT NULL, revision TEXT NOT NULL,
        label TEXT NOT NULL, title TEXT NOT NULL, origin TEXT NOT NULL, description TEXT NOT NULL,
        created REAL NOT NULL, used REAL NOT NULL,
        UNIQUE (name, params, revision));
INSERT INTO "entries" VALUES(1,'Random','{"popSize": 50}','1','Random','uniform random search','S. H. Brooks, 1958','Uniform points, with no memory: the floor that any optimiser should clear.',1.79787262768660044669e+09,1.79787262768660092353e+09);
CREATE TABLE imports (
        id INTEGER PRIMARY KEY, suite TEXT NOT NULL, name TEXT NOT NULL, settings TEXT NOT NULL,
        results TEXT NOT NULL, title TEXT NOT NULL, label TEXT NOT NULL UNIQUE, created REAL NOT NULL,
        UNIQUE (suite, name, settings, results));
INSERT INTO "imports" VALUES(1,'stand','KITE','50.0','[0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5]','Kite','KITE',1.79787262768697500233e+09);
CREATE TABLE runs (
        id INTEGER PRIMARY KEY, entry INTEGER NOT NULL REFERENCES entries ON DELETE CASCADE,
        problem TEXT NOT NULL, problem_revision TEXT NOT NULL, size INTEGER NOT NULL, budget INTEGER NOT NULL,
        seed INTEGER NOT NULL, number INTEGER NOT NULL, result REAL NOT NULL, value REAL,
        UNIQUE (problem, problem_revision, size, budget, entry, seed, number));
INSERT INTO "runs" VALUES(1,1,'Hilly','1',1,2,0,0,0.5,0.5);
COMMIT;
PRAGMA application_id = 1634889313;
PRAGMA user_version = 1;
