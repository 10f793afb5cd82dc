// The least that any program must do: parse each order, and write about 1 KB of XML for it.
import { readFileSync, writeFileSync } from "node:fs";

const [input, output] = process.argv.slice(2);
const text = (value) => String(value).replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const packages = [];
for (const line of readFileSync(input, "utf8").split("\n")) {
  if (line === "") continue;
  const { reference, to, items } = JSON.parse(line);
  const sum = (field) => items.reduce((total, item) => total + item.quantity * Number.parseFloat(item[field]), 0);
  packages.push(`  <Package ID="${packages.length + 1}">
    <MailClass>PRIORITY</MailClass>
    <PackageType>RECTPARCEL</PackageType>
    <WeightOz>${sum("weight").toFixed(1)}</WeightOz>
    <Value>${sum("price").toFixed(2)}</Value>
    <Description>${text(items[0].description)}</Description>
    <ReferenceID>${text(reference)}</ReferenceID>
    <ToName>${text(to.name)}</ToName>
    <ToCompany></ToCompany>
    <ToAddress1>${text(to.address1)}</ToAddress1>
    <ToAddress2>${text(to.address2)}</ToAddress2>
    <ToCity>${text(to.city)}</ToCity>
    <ToState>${text(to.state)}</ToState>
    <ToPostalCode>${text(to.postalCode)}</ToPostalCode>
    <ToCountry>${text(to.country)}</ToCountry>
    <ToPhone>${text(to.phone)}</ToPhone>
    <ToEMail>${text(to.email)}</ToEMail>
    <ReturnAddress1>Example Shop</ReturnAddress1>
    <ReturnAddress2>1 Sample Way</ReturnAddress2>
    <ReturnAddress3>Portland, OR 97201</ReturnAddress3>
    <Services InsuredMail="OFF" RegisteredMail="OFF" CertifiedMail="OFF" SignatureConfirmation="OFF" COD="OFF"/>
    <CustomsFormType>NONE</CustomsFormType>
  </Package>
`);
}
writeFileSync(output, `<DAZzle Test="YES" Prompt="NO">\n${packages.join("")}</DAZzle>\n`);
