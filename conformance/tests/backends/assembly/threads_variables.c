/* Exits with 0. The linker rewrites the code that finds each of these variables, and knows it by its bytes.
 */
__thread unsigned long everywhere = 1;
static __thread unsigned long here[2] = {2, 3};

int main(int count, char** arguments) {
  (void)arguments;
  everywhere += here[count]++ + here[count - 1];
  return everywhere != 6;
}
