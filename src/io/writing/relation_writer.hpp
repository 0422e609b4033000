// The result of a search for relations, and its numbers as other programs take them.
#pragma once

#include "io/writing/format.hpp"
#include "jobs/relations/forms.hpp"

namespace kzero::detail {

/// As text or JSON.
std::string relation_report(const RelationRequest& request, const RelationResult& result,
                            Format format);

/// The same, and then the closed form if one was found.
std::string form_report(const FormResult& result, Format format);

enum class ExportTarget { gp, mpmath, mathematica, fplll };

/// The vector for Pari's lindep, mpmath's pslq or Mathematica's FindIntegerNullVector, or the
/// lattice for fplll. Throws an InputError if the program cannot take these numbers.
std::string export_vector(const RelationRequest& request, ExportTarget target, const Job& job = {});

}  // namespace kzero::detail
