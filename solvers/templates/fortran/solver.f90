! A solver for  Q(tau) = S0(tau) + a * integral over [0, b] of K(tau - t) Q(t) dt,  to edit.
!
! Q is taken constant on each cell of a graded mesh, and the equation is met at the midpoints.
! The equation itself then gives Q at any depth. The order is 2 while the cells are thin.
module my_solver
  use milne_plugin_interface
  implicit none

contains

  ! The n + 1 edges of the cells, crowded towards both faces.
  function graded_mesh(thickness, grading, n) result(edges)
    real(c_double), intent(in) :: thickness, grading
    integer, intent(in) :: n
    real(c_double) :: edges(0:n)
    integer :: i

    do i = 0, n / 2
      edges(i) = thickness / 2 * (2 * real(i, c_double) / n)**grading
      edges(n - i) = thickness - edges(i)
    end do
  end function

  ! weights(j) = a * integral of K(depth - t) over cell j.
  function scattering_weights(request, edges, depth) result(weights)
    type(milne_request), intent(in) :: request
    real(c_double), intent(in) :: edges(:), depth
    real(c_double) :: weights(size(edges) - 1), from_depth(size(edges))

    from_depth = sign(0.5_c_double - milne_kernel_integral(request, 1, abs(edges - depth)), &
                      edges - depth)
    weights = request%albedo * (from_depth(2:) - from_depth(:size(weights)))
  end function

  ! Overwrites x with the solution of matrix * q = x. The diagonal dominates: no row is swapped.
  subroutine eliminate(matrix, x)
    real(c_double), contiguous, intent(inout) :: matrix(:, :), x(:)
    real(c_double) :: factors(size(x))
    integer :: j, k

    do k = 1, size(x)
      factors = matrix(:, k) / matrix(k, k)
      do j = k + 1, size(x)
        matrix(k + 1:, j) = matrix(k + 1:, j) - factors(k + 1:) * matrix(k, j)
      end do
      x(k + 1:) = x(k + 1:) - factors(k + 1:) * x(k)
    end do
    do k = size(x), 1, -1
      x(k) = x(k) / matrix(k, k)
      x(:k - 1) = x(:k - 1) - matrix(:k - 1, k) * x(k)
    end do
  end subroutine

  integer(c_int) function solve(request, reply) bind(c, name="my_fortran_solve")
    type(milne_request), intent(in) :: request
    type(milne_reply), intent(inout) :: reply
    type(milne_source), pointer :: source
    type(milne_setting), pointer :: settings(:)
    real(c_double), pointer :: depths(:), values(:)
    real(c_double), allocatable :: edges(:), matrix(:, :), q(:)
    real(c_double) :: midpoint
    integer :: i, n, status

    call c_f_pointer(request%source, source)
    call c_f_pointer(request%settings, settings, [request%setting_count])
    call c_f_pointer(request%depths, depths, [request%depth_count])
    call c_f_pointer(reply%values, values, [request%depth_count])
    if (source%break_count > 0) then
      call milne_message(reply, "the mesh does not follow jumps of the free term")
      solve = milne_unsupported
      return
    end if

    n = int(request%size)
    allocate(matrix(n, n), edges(n + 1), q(n), stat=status)
    if (status /= 0) then
      solve = milne_out_of_memory
      return
    end if

    edges(:) = graded_mesh(request%thickness, settings(1)%number, n)
    do i = 1, n
      midpoint = (edges(i) + edges(i + 1)) / 2
      matrix(i, :) = -scattering_weights(request, edges, midpoint)
      matrix(i, i) = matrix(i, i) + 1
      q(i) = milne_free_term(request, midpoint)
    end do
    call eliminate(matrix, q)
    call milne_mark_solved(reply)

    do i = 1, size(depths)
      values(i) = milne_free_term(request, depths(i)) &
                  + dot_product(scattering_weights(request, edges, depths(i)), q)
    end do
    solve = milne_solved
  end function

  type(c_ptr) function milne_plugin(index) bind(c, name="milne_plugin")
    integer(c_size_t), value :: index
    type(milne_option), target, save :: options(1)
    type(milne_solver), target, save :: solver

    milne_plugin = c_null_ptr
    if (index /= 0) return
    options(1) = milne_option(name=milne_text("grading"), type=milne_option_real, &
                              default_text=milne_text("2"), minimum=1, maximum=4, &
                              description=milne_text("1 is a uniform mesh"))
    solver = milne_solver(name=milne_text("my-fortran"), &
                          description=milne_text("Midpoint collocation on a graded mesh"), &
                          option_count=size(options), options=c_loc(options), &
                          solve=c_funloc(solve), discretises=milne_discretises_depth)
    milne_plugin = c_loc(solver)
  end function

end module
