package deltalang.data;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import deltalang.syntax.CodeFile;
import deltalang.text.Source;
import deltalang.units.Snapshot;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredTypesTest {
    private static final String CODE = """
            import delta.Data;
            record Order(long id) { static Order of(Cart cart) { return null; } }
            record Cart(Order order, int size) { static Cart get(int id) { return null; } }
            record Box<T>(T value) {}
            class Shop { record Item() {} List<Item> items; void write(Path file, Cart cart) {} }
            List<Order> orders;
            Map<String, Order> load(Cart cart) { return null; }
            <T> T fetch(Class<T> type) { return Data.read(file, type); }
            void save(Object value) { Data.write(file, value); }
            void main(Cart cart, List<Cart> carts, Shop shop) { %s }
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Data.write(file, new Order(cart.size())); | Order
            Data.write(file, new Box<>(cart.order())); | Box Order
            Data.write(file, List.of(Order.of(cart))); | Order
            Data.write(file, orders.get(0)); | Order
            Data.write(file, load(cart).values()); | Order
            Data.write(file, shop.items); | Item
            Data.write(file, carts.stream().map(Cart::order).toList()); | Order
            Data.write(file, carts.stream().map(each -> each.order()).toList()); | Order
            Data.write(file, carts.stream().filter(each -> each.size() > 0).toList()); | Cart
            carts.forEach(each -> Data.write(file, each.order())); | Order
            for (var each : orders) delta.Data.write(file, each); | Order
            var all = new ArrayList<Order>(); Data.write(file, all); | Order
            Data.readList(file, Shop.Item.class); | Item
            Data.read(file, Order[].class); | Order
            fetch(Cart.class); | Cart
            save(cart.order()); | Order
            shop.write(file, cart); other.Data.write(file, cart); | ''
            """)
    void findsWhatIsHandedToData(String statements, String expected) {
        CodeFile file = new CodeFile(new Source("a.delta", CODE.formatted(statements)), CodeFile.Role.SOURCE, "app");
        assertEquals(
                expected,
                StoredTypes.in(Snapshot.ofCode(List.of(file))).stream()
                        .map(unit -> unit.id().name())
                        .sorted()
                        .collect(joining(" ")));
    }
}
