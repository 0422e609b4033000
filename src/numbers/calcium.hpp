// Calcium's header. Before FLINT 3 it assigns void* to other pointers, which C++ does not allow.
#pragma once

#include "numbers/flint.hpp"

#if __FLINT_RELEASE >= 30000
#include <flint/ca.h>
#include <flint/qqbar.h>
#else
// What Calcium includes from elsewhere must come before the macros.
#include <acb_mat.h>
#include <acb_poly.h>
#include <antic/nf.h>
#include <antic/nf_elem.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz_mpoly.h>

namespace kzero::detail {

struct AnyPointer {
  void* memory;

  template <class T>
  operator T*() const {
    return static_cast<T*>(memory);
  }
};

}  // namespace kzero::detail

#define flint_malloc(size) (kzero::detail::AnyPointer{flint_malloc(size)})
#define flint_realloc(memory, size) (kzero::detail::AnyPointer{flint_realloc(memory, size)})
#include <ca.h>
#undef flint_malloc
#undef flint_realloc
#endif

namespace kzero::detail {

KZERO_TRAITS(Qqbar, qqbar_struct, qqbar);

/// An algebraic number: its minimal polynomial, and a ball that isolates it among the roots.
class Qqbar : public Owned<QqbarTraits> {};

struct CalciumFunction {
  void (*apply)(ca_struct*, const ca_struct*, ca_ctx_struct*);
};

template <auto Apply>
inline constexpr CalciumFunction in_calcium{Apply};

}  // namespace kzero::detail
