volatile int cell;
#define KEPT __attribute__((noinline, used))
#define INLINED inline __attribute__((always_inline))

namespace shapes {
struct Shape { virtual void draw() = 0; };
struct Named { virtual void name() = 0; };
struct Circle : Shape, Named {
    KEPT Circle() { cell = 1; }
    KEPT ~Circle() { cell = 2; }
    KEPT int area() const { return cell * radius(); }
    INLINED int radius() const { return cell + 3; }
    KEPT bool operator<(const Circle &) const { return cell; }
    KEPT operator const char *() { cell = 4; return nullptr; }
    void draw() override;
    void name() override;
};
void Circle::draw() { cell = 5; }
void Circle::name() { cell = 6; }

static INLINED void nudge() { cell = 7; }
namespace {
struct Hidden { KEPT static void run(int) { cell = 8; nudge(); } };
}
}

template <typename T, unsigned N> struct Ring { KEPT void push(T) { cell = N; } };
template <typename... T> KEPT void take(T &&...) { [](int, T &...) KEPT { cell = sizeof...(T); }; cell = 9; }
template <typename T> KEPT void of() { cell = sizeof(T *); }
template <int (shapes::Circle::*)() const, bool, char, long> KEPT void bound() { cell = 10; }
template <typename F> KEPT void call(F function) { function(1); }

extern "C" void start()
{
    shapes::Circle circle;
    cell = circle.area() + (circle < circle) + *circle;
    shapes::Hidden::run(1);
    Ring<Ring<char, 2>, 16>().push({});
    take(circle, 1, "text");
    of<void (*)(int, ...)>();
    of<int (*[2])[3]>();
    of<int (shapes::Circle::*)(char) const &>();
    of<const volatile int shapes::Circle::*>();
    bound<&shapes::Circle::area, true, 'a', -5>();
    call([](int value) KEPT { cell = value; });
    call([](auto value) KEPT { cell = value + 1; });
}
