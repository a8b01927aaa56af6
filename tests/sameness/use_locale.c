/* Preloaded into a program, this makes it adopt the environment's locale, as a program that uses
 * the library might. It insists on decimal commas, so that the test cannot pass by having none. */
#include <locale.h>
#include <stdlib.h>

__attribute__((constructor)) static void use_locale(void)
{
    if (!setlocale(LC_ALL, "") || localeconv()->decimal_point[0] != ',')
        abort();
}
