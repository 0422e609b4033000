# Gives a target the project's language level, warnings and sanitizers.
function(kzero_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
    $<$<BOOL:${KZERO_WERROR}>:-Werror>)
  # GCC 12 warns falsely on `"literal" + std::string` (its bug 105651).
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  if(KZERO_SANITIZE)
    target_compile_options(${target} PRIVATE
      -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
    # GCC guards each of UBSan's records as a global. With their relocations, that would take most
    # of the time of the tests, which start the command thousands of times.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=asan-globals=0>)
    get_target_property(type ${target} TYPE)
    if(type STREQUAL EXECUTABLE)
      target_link_options(${target} PRIVATE -no-pie)
    endif()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${KZERO_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# Adds every source file beneath each of the given folders to a target, a unity group per folder.
# Files after EXCEPT are left out.
function(kzero_add_folders target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" EXCEPT)
  foreach(folder IN LISTS arg_UNPARSED_ARGUMENTS)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}"
      "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
    list(REMOVE_ITEM sources "" ${arg_EXCEPT})
    target_sources(${target} PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()

# For code whose time goes into FLINT and Arb. A debug or sanitized build keeps its own level.
function(kzero_optimise target level)
  if(NOT KZERO_SANITIZE)
    target_compile_options(${target} PRIVATE $<$<NOT:$<CONFIG:Debug>>:${level}>)
  endif()
endfunction()

# Parses once the headers that nearly every unit includes.
function(kzero_precompile target)
  set(own numbers/decisions.hpp runtime/job.hpp runtime/lists.hpp runtime/text.hpp)
  list(TRANSFORM own PREPEND ${PROJECT_SOURCE_DIR}/src/)
  target_precompile_headers(${target} PRIVATE
    <algorithm> <array> <chrono> <cmath> <complex> <filesystem> <functional> <map> <memory> <mutex>
    <numeric> <optional> <set> <span> <string> <variant> <vector> ${own})
endfunction()
