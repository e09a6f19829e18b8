class Shape {
protected:
    int corners = 4;
};

class Box : public Shape {
    int width = 30;

public:
    int area(const int &height)
    {
        return width * height + corners; /* in a method */
    }
};

extern "C" void use_shapes()
{
    Box box;
    box.area(2);
}
