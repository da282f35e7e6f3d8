option(ODDCHECK_WERROR "Treat warnings as errors" OFF)

function(odd_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
                                           $<$<BOOL:${ODDCHECK_WERROR}>:-Werror>)
endfunction()
