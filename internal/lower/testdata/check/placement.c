//@ requires n > 0
int above(int n) { return n; }
int between(int n) /*@ requires n > 0 */ { return n; }
int on_prototype(int n) /*@ requires n > 0 */;
int on_prototype(int renamed) { return renamed; }
int repeated(int n) /*@ requires n > 0 */;
int repeated(int n) /*@ requires n > 0 */ { return n; }
int differs(int n) /*@ requires n > 0 */;
int differs(int n) /*@ requires n > 1 */ { return n; }          // ERROR already has a contract
int swapped(int a, int b) /*@ requires a > b */;
int swapped(int b, int a) /*@ requires a > b */ { return a; }   // ERROR already has a contract

/*@ verify */ /*@ skip */ void both(void) {}                    // ERROR both verify and skip
/*@ skip it */ void wordy(void) {}                              // ERROR nothing can follow 'skip'
/*@ assert true */                                              // ERROR belongs among the statements
/*@ inv true */                                                 // ERROR belongs just before a loop
int between_them;

void inside(int n)
{
  /*@ var A : Seq */
  /*@ inv n > 0 */ n++;                                         // ERROR belongs just before a loop
  /*@ asert n > 0 */                                            // ERROR did you mean 'assert'?
  /*@ inv n >= 0 */ while (n) /*@ assert n > 0 */ n--;
}
void contract_inside(int n) { n++; /*@ requires n > 0 */ }      // ERROR a contract belongs
void local_prototype(void) { int f(int n) /*@ requires n > 0 */; } // ERROR a contract belongs
