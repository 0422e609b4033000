# Each layer includes only those before it; scripts/check-layers reads this list.
set(layers
  runtime numbers series algebra special
  engines engines/path functions engines/k0_power engines/box engines/products engines/weighted
  engines/quadrature
  families syntax evaluate
  jobs/ode jobs/integrate jobs/telescope jobs/reduce jobs/fractions jobs/relations jobs/verify
  io/reading io/writing io/stored api)
# Only these folders have loops of their own that the benchmark feels. The others spend their time
# in FLINT and Arb, and take half as long to compile at -O1.
set(hot_folders engines/descent syntax)
# These plan, or hand whole problems to FLINT. GCC compiles them a third sooner again at -Og.
set(cold_folders special engines/box engines/products engines/weighted
  jobs/ode jobs/integrate jobs/telescope jobs/reduce jobs/fractions jobs/relations api)

add_library(kzero)
add_library(kzero::kzero ALIAS kzero)
foreach(part hot cold)
  add_library(kzero_${part} OBJECT)
  kzero_add_folders(kzero_${part} ${${part}_folders})
  get_target_property(${part}_sources kzero_${part} SOURCES)
  target_sources(kzero PRIVATE $<TARGET_OBJECTS:kzero_${part}>)
endforeach()
kzero_add_folders(kzero ${layers} EXCEPT ${hot_sources} ${cold_sources})
kzero_optimise(kzero -O1)
kzero_optimise(kzero_cold -Og)
# A project that fetches kzero and names no build type should not get slow kernels.
target_compile_options(kzero_hot PRIVATE $<$<CONFIG:>:-O2>)
foreach(target kzero kzero_hot kzero_cold)
  kzero_configure(${target})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${target}
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE Arb::Arb TBB::tbb Threads::Threads
    $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
endforeach()
kzero_precompile(kzero)
kzero_precompile(kzero_cold)
# The catalogue of functions is what the files in functions/records/ add to it.
file(GLOB records CONFIGURE_DEPENDS functions/records/*.cpp)
list(TRANSFORM records REPLACE ".*/(.*)\\.cpp" "KZERO_RECORDS(\\1)\n")
string(JOIN "" records ${records})
file(CONFIGURE OUTPUT generated/records.inc CONTENT "${records}")
target_include_directories(kzero PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
# Highway includes this file again for each instruction set.
set_source_files_properties(engines/descent/simd/instruction_sets.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(kzero_hot SYSTEM PRIVATE ${Highway_INCLUDE_DIR})
# Until 1.0, each minor version may change the binary interface.
set_target_properties(kzero PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_compile_definitions(kzero_cold PRIVATE KZERO_VERSION="${PROJECT_VERSION}")

# The library with its private headers, for the front ends, the tests and the benchmark.
add_library(kzero_internals INTERFACE)
target_include_directories(kzero_internals INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(kzero_internals INTERFACE
  kzero Arb::Arb TBB::tbb Threads::Threads Boost::headers nlohmann_json::nlohmann_json)

if(KZERO_COMMAND)
  find_package(CLI11 REQUIRED)

  # The commands register themselves, so their objects must be linked whole.
  add_library(kzero_commands OBJECT)
  kzero_add_folders(kzero_commands cli EXCEPT cli/main.cpp cli/command_line.cpp)
  kzero_configure(kzero_commands)
  kzero_optimise(kzero_commands -Og)
  target_link_libraries(kzero_commands PUBLIC kzero_internals)

  add_executable(kzero_cli cli/main.cpp cli/command_line.cpp)
  kzero_configure(kzero_cli)
  kzero_optimise(kzero_cli -Og)
  target_link_libraries(kzero_cli PRIVATE kzero_commands CLI11::CLI11)
  set_target_properties(kzero_cli PROPERTIES
    OUTPUT_NAME kzero RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  set_source_files_properties(cli/main.cpp cli/command_line.cpp PROPERTIES UNITY_GROUP cli)

  # The man page and the completions are written from the same list of commands as --help.
  add_executable(kzero_describe)
  kzero_add_folders(kzero_describe manual)
  kzero_configure(kzero_describe)
  kzero_optimise(kzero_describe -Og)
  target_link_libraries(kzero_describe PRIVATE kzero_commands)
  set(manual kzero.1 kzero.bash _kzero kzero.fish)
  list(TRANSFORM manual PREPEND ${PROJECT_BINARY_DIR}/manual/)
  add_custom_command(OUTPUT ${manual} DEPENDS kzero_describe VERBATIM
    COMMAND kzero_describe ${PROJECT_BINARY_DIR}/manual)
  add_custom_target(kzero_manual ALL DEPENDS ${manual})
endif()

if(KZERO_PYTHON)
  add_subdirectory(python)
endif()
