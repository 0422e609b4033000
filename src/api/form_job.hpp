// The choice among the searches of `kzero relation` for a closed form.
#pragma once

#include "jobs/relations/forms.hpp"

namespace kzero::detail {

/// The options, as they were typed.
struct FormChoice {
  std::optional<std::string> degree;
  bool logs = false;
  std::optional<std::string> products;
  std::optional<std::string> weight;

  /// Whether a closed form is sought. Throws an InputError if the options do not go together.
  bool is_made() const;
};

/// Requires that the choice is made.
FormResult find_form(const FormChoice& choice, const RelationRequest& request, const Job& job);

}  // namespace kzero::detail
