int one(void);
//@ ensures result > 0
int two(void) { return 2; }
//@ ensures result > 1
int three(void) { return 3; }
int unused; /*@ ensures result > 2 */ int four(void) { return 4; }
// wrong: `one(void);` -> `one(void); //@ ensures result > 0` (syntax)
// wrong: `return 2; }` -> `return 2; } /*@ ensures result > 0 */` (syntax)
